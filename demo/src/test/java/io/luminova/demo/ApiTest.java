package io.luminova.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.http.MediaType.APPLICATION_JSON;
import static org.springframework.http.MediaType.APPLICATION_PROBLEM_JSON;
import static org.springframework.http.MediaType.TEXT_HTML;

import com.jayway.jsonpath.JsonPath;
import io.luminova.demo.post.PostDraft;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

class ApiTest extends RunningBlog {
    private static final String POSTS = "/api/v1/posts";
    private static final String FILES = "/api/v1/files";
    private static final String DRAFT = "{\"title\":\"Hello\",\"content\":\"It's <b>text</b>\"}";

    @Autowired
    MockMvcTester mvc;

    private MvcTestResult send(String method, String path, String json) {
        return mvc.method(HttpMethod.valueOf(method))
                .uri(path)
                .header("Authorization", "Bearer " + TOKEN)
                .contentType(APPLICATION_JSON)
                .content(json)
                .exchange();
    }

    @Test
    void aPostIsCreatedListedChangedAndDeleted() {
        MvcTestResult created = send("POST", POSTS, DRAFT);
        String location = created.getResponse().getHeader("Location");

        assertThat(created).hasStatus(201).bodyJson().isLenientlyEqualTo(DRAFT);
        assertThat(send("GET", location, "")).hasStatusOk().bodyJson().isLenientlyEqualTo(DRAFT);
        assertThat(send("GET", POSTS, ""))
                .bodyJson()
                .extractingPath("$[*].title")
                .asArray()
                .contains("Hello");

        String changed = "{\"title\":\"Changed\",\"content\":\"New\"}";
        assertThat(send("PUT", location, changed)).hasStatusOk().bodyJson().isLenientlyEqualTo(changed);
        assertThat(send("PUT", location, "{}")).hasStatus(422);
        assertThat(send("GET", location, "")).bodyJson().isLenientlyEqualTo(changed);

        assertThat(send("DELETE", location, "")).hasStatus(204);
        assertThat(send("GET", location, "")).hasStatus(404);
    }

    @Test
    void aShortLinkBelongsToOnePost() {
        String linked = "{\"title\":\"Linked\",\"content\":\"Text\",\"slug\":\"api-link\"}";
        String owner = send("POST", POSTS, linked).getResponse().getHeader("Location");
        String other = send("POST", POSTS, DRAFT).getResponse().getHeader("Location");

        assertThat(send("PUT", owner, linked)).hasStatusOk().bodyJson().isLenientlyEqualTo(linked);
        assertThat(send("POST", POSTS, linked)).hasStatus(422).bodyText().contains("Another post has this short link.");
        assertThat(send("PUT", other, linked)).hasStatus(422);
        assertThat(send("GET", "/p/api-link", "")).hasRedirectedUrl(owner.replace("/api/v1", ""));
        assertThat(send("GET", "/p/no-link", "")).hasStatus(404);
        assertThatThrownBy(() -> posts.create(new PostDraft("Late", "Text", "api-link")))
                .hasMessageContaining("409");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "PUT", "DELETE"})
    void aMissingPostIsNamed(String method) {
        assertThat(send(method, POSTS + "/999999", DRAFT))
                .hasStatus(404)
                .bodyJson()
                .extractingPath("$.detail")
                .isEqualTo("There is no post 999999.");
    }

    @Test
    void invalidInputGetsAMessageForEachField() {
        assertThat(send("POST", POSTS, "{\"title\":\" \"}"))
                .hasStatus(422)
                .hasContentType(APPLICATION_PROBLEM_JSON)
                .bodyJson()
                .isLenientlyEqualTo("""
                {"errors": [{"field": "title", "rule": "required", "message": "Post title is required."},
                            {"field": "content", "rule": "required", "message": "Post content is required."}]}
                """);
    }

    @ParameterizedTest
    @CsvSource({"255, 201", "256, 422"})
    void aTitleHoldsUpTo255Characters(int length, int status) {
        assertThat(send("POST", POSTS, DRAFT.replace("Hello", "😀".repeat(length))))
                .hasStatus(status);
    }

    @ParameterizedTest
    @CsvSource({"title=New&content=Text, 200", "title=%zz, 400"})
    void aPutTakesAFormAndRefusesABrokenOne(String form, int status) throws Exception {
        String path = POSTS + "/" + posts.create(new PostDraft("Old", "Text")).id();

        assertThat(client.send("PUT", path, "application/x-www-form-urlencoded", form.getBytes(UTF_8))
                        .statusCode())
                .isEqualTo(status);
    }

    @Test
    void brokenJsonAndAWrongMethodAreProblems() {
        assertThat(send("POST", POSTS, "{")).hasStatus(400).hasContentType(APPLICATION_PROBLEM_JSON);
        assertThat(send("DELETE", POSTS, ""))
                .hasStatus(405)
                .containsHeader("Allow")
                .hasContentType(APPLICATION_PROBLEM_JSON);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /files",
        "POST, /files",
        "GET, /files/a.txt",
        "DELETE, /files/a.txt",
        "GET, /posts",
        "POST, /posts",
        "GET, /posts/1",
        "PUT, /posts/1",
        "DELETE, /posts/1",
        "GET, /posts/a/b"
    })
    void nothingAnswersWithoutTheToken(String method, String path) {
        assertThat(mvc.method(HttpMethod.valueOf(method)).uri("/api/v1" + path))
                .hasStatus(401)
                .hasHeader("WWW-Authenticate", "Bearer")
                .hasContentType(APPLICATION_PROBLEM_JSON);
    }

    @Test
    void onlyTheWholeTokenIsAccepted() {
        for (String wrong : new String[] {"", TOKEN.substring(0, 35), TOKEN + "0"}) {
            assertThat(mvc.get().uri(POSTS).header("Authorization", "Bearer " + wrong))
                    .hasStatus(401)
                    .hasHeader("WWW-Authenticate", "Bearer error=\"invalid_token\"");
        }
        assertThat(mvc.get().uri(POSTS).header("Authorization", "bearer " + TOKEN))
                .hasStatusOk();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/nowhere", "/api/v1/nowhere"})
    void theApiAnswers404InJsonEvenToABrowser(String path) {
        assertThat(mvc.get().uri(path).accept(TEXT_HTML))
                .hasStatus(404)
                .hasContentTypeCompatibleWith(APPLICATION_PROBLEM_JSON);
    }

    @Test
    void theListIsOldestFirstAndCanBeReadInParts() {
        long first = posts.create(new PostDraft("A", "a")).id();
        posts.create(new PostDraft("B", "b"));
        posts.create(new PostDraft("C", "c"));

        assertThat(send("GET", POSTS, ""))
                .bodyJson()
                .extractingPath("$[*].title")
                .asArray()
                .containsExactly("A", "B", "C");
        assertThat(send("GET", POSTS + "?limit=1&after=" + first, ""))
                .bodyJson()
                .extractingPath("$[*].title")
                .asArray()
                .containsExactly("B");
        assertThat(send("GET", POSTS + "?limit=-1", "")).hasStatus(422);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\\u0000b", "a\\ud83db"})
    void textThatPostgresqlCouldNotStoreIsRefused(String escaped) {
        assertThat(send("POST", POSTS, DRAFT.replace("Hello", escaped)))
                .hasStatus(422)
                .bodyText()
                .contains("Post title has a character that cannot be stored.");
    }

    private MvcTestResult upload(String name, String content) {
        return mvc.post()
                .uri(FILES)
                .multipart()
                .file(new MockMultipartFile("file", name, null, content.getBytes(UTF_8)))
                .header("Authorization", "Bearer " + TOKEN)
                .exchange();
    }

    @Test
    void aStoredFileIsListedKeptAndServedAsAnAttachment() throws Exception {
        String first = FILES + "/"
                + JsonPath.read(upload("page.html", "<p>first").getResponse().getContentAsString(), "$.name");
        assertThat(upload("page.html", "<p>second")).hasStatusOk();

        assertThat(send("GET", FILES, ""))
                .bodyJson()
                .extractingPath("$[?(@.clientName == 'page.html')].size")
                .asArray()
                .containsExactlyInAnyOrder(8, 9);
        MvcTestResult download = send("GET", first, "");
        assertThat(download).hasContentType("text/html;charset=UTF-8").hasBodyTextEqualTo("<p>first");
        assertThat(download.getResponse().getHeader("Content-Disposition"))
                .startsWith("attachment; filename=\"page.html\"");
        assertThat(send("DELETE", first, "")).hasStatus(204);
        assertThat(send("DELETE", first, "")).hasStatus(404);
        assertThat(send("GET", first, "")).hasStatus(404);
    }

    @Test
    void aRefusedFileIsToldWhy() {
        assertThat(upload("empty.txt", ""))
                .hasStatus(400)
                .bodyJson()
                .extractingPath("$.detail")
                .asString()
                .contains("is empty");
    }
}
