package io.luminova.acceptance.validation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Wire;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(
        classes = PostApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "luminova.validation.max-body-size=20KB",
            "luminova.validation.max-values=2000",
            "server.tomcat.max-http-form-post-size=40KB"
        })
class ValidateOverHttpTest {
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";

    @LocalServerPort
    int port;

    private String send(String method, String path, String type, byte[] body) {
        return show(new Wire(port).upload(method + " " + path, type, body, true));
    }

    private static String show(Wire.Reply reply) {
        return reply.status() + " " + reply.body().replace('"', '\'');
    }

    private String post(String path, String type, byte[] body) throws Exception {
        return send("POST", path, type, body);
    }

    private String post(String path, String type, String body) throws Exception {
        return post(path, type, body.replace('\'', '"').getBytes(UTF_8));
    }

    private String chunked(String type, String body) throws Exception {
        return show(new Wire(port).upload("POST /echo", type, body.getBytes(UTF_8), false));
    }

    @Test
    void inputHoldsOnlyTheNamedFieldsWithExactNumbers() throws Exception {
        assertThat(post(
                        "/echo?title=query",
                        "application/merge-patch+json",
                        "{'admin': true, 'title': 'a', 'stars': 0.10000000000000000001}"))
                .isEqualTo("200 {'title':'a','stars':0.10000000000000000001}");
    }

    @Test
    void invalidInputIs422() throws Exception {
        assertThat(post("/echo", JSON, "{'tags': ['a', '!'], 'items': [{}]}"))
                .isEqualTo("422 title:required tags[1]:alphanumeric items[0].sku:required");
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT", "PATCH"})
    void formsNestAndTheQueryStaysOutOfThem(String method) throws Exception {
        String form = "title=Zo%C3%AB+1&tags[]=a&address[city]=x&items[1][sku]=2&items[0].sku=1";

        assertThat(send(method, "/echo?title=query&draft=1", FORM, form.getBytes(UTF_8)))
                .isEqualTo(
                        "200 {'title':'Zoë 1','tags':['a'],'address':{'city':'x'},'items':[{'sku':'1'},{'sku':'2'}]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT"})
    void aFormsDeclaredCharsetIsRead(String method) throws Exception {
        assertThat(send(method, "/echo", FORM + ";charset=ISO-8859-1", "title=Zo%EB".getBytes(UTF_8)))
                .isEqualTo("200 {'title':'Zoë'}");
    }

    @Test
    void listsComeInEveryFormSpelling() throws Exception {
        assertThat(post("/echo", FORM, "title=t&tags=a")).contains("'tags':['a']");
        assertThat(post("/echo", FORM, "title=t&tags=a&tags=b")).contains("'tags':['a','b']");
        assertThat(post("/echo", FORM, "title=t&items[][sku]=1&items[][sku]=2")).contains("[{'sku':'1'},{'sku':'2'}]");
        assertThat(post("/echo", FORM, "title=t&items[2000000000][sku]=1")).contains("{'2000000000':{'sku':'1'}}");
        assertThat(post("/echo", FORM, "title[]=t")).startsWith("422 title:string");
    }

    @Test
    void readsMultipartFieldsAndLeavesFilesUncounted() throws Exception {
        String part = "--b\r\nContent-Disposition: form-data; name=%s\r\n\r\n%s\r\n";
        String body = part.formatted("'title'", "Zoë") + part.formatted("'tags[]'", "a")
                + part.formatted("'f'; filename='f'", "x".repeat(30_000)) + "--b--\r\n";

        assertThat(post("/echo", "multipart/form-data; boundary=b", body))
                .isEqualTo("200 {'title':'Zoë','tags':['a']}");
    }

    @Test
    void withNoBodyTheQueryIsRead() throws Exception {
        assertThat(send("GET", "/echo?title=t&tags%5B%5D=a", null, new byte[0]))
                .isEqualTo("200 {'title':'t','tags':['a']}");
        assertThat(post("/echo?title=t", JSON, "")).isEqualTo("200 {'title':'t'}");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true,",
        "UTF-16LE,true,",
        "UTF-16BE,true,",
        "UTF-16LE,false,",
        "UTF-16BE,false,",
        "UTF-32LE,true,",
        "UTF-32BE,false,",
        "UTF-16LE,true,UTF-8",
        "UTF-16LE,false,UTF-16",
        "UTF-8,true,ISO-8859-1",
        "windows-1252,false,windows-1252",
        "ISO-8859-15,false,ISO-8859-15"
    })
    void jsonReadsTheSameHoweverItWasSaved(String charset, boolean mark, String declared) throws Exception {
        byte[] body = ((mark ? "\uFEFF" : "") + "{\r\n\"title\": \"Zoë €\"\r\n}\r\n").getBytes(charset);

        assertThat(post("/echo", declared == null ? JSON : JSON + "; charset=" + declared, body))
                .isEqualTo("200 {'title':'Zoë €'}");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            {'title': } => line 1, column 11: Unexpected character
            {'title': 'a' => ends too early
            {'title': ['a' => ends too early
            {'title': ['a'} => Unexpected close marker
            {'title': NaN} => Non-standard token
            {'title': 1 /* c */} => comment
            ['title'] => must be an object, but is an array
            null => must be an object
            {} {} => more follows
            {'a': 1, 'a': 2} => appears twice
            {'a': 1e99999999999} => out of range
            """)
    void malformedJsonIs400WithCauseAndPosition(String body, String cause) throws Exception {
        assertThat(post("/echo", JSON, body))
                .startsWith("400 Malformed JSON at line 1")
                .contains(cause)
                .doesNotContain("`", "Feature", "Source");
    }

    @Test
    void otherUnreadableBodiesNameTheirCause() throws Exception {
        assertThat(post("/echo", JSON, "{\"title\": \"Zoë\"}".getBytes(ISO_8859_1)))
                .startsWith("400 The body is not valid UTF-8");
        assertThat(post("/echo", JSON, "{'a': " + "1".repeat(5000) + "}"))
                .startsWith("400")
                .contains("too long");
        assertThat(post("/echo", "text/plain", "title=a")).startsWith("415 The body is of type text/plain");
        assertThat(post("/echo", JSON + ";charset=nope", "{}")).startsWith("415");
        assertThat(post("/echo", FORM, "title=a&title[x]=b")).startsWith("400").contains("clashes");
        assertThat(post("/echo", FORM, "title=%zz")).startsWith("400").contains("wrongly encoded");
    }

    @Test
    void bodiesPastTheLimitsAreRefused() throws Exception {
        String large = "{\"title\": \"" + "a".repeat(21_000) + "\"}";

        assertThat(post("/echo", JSON, large)).isEqualTo("413 The body is larger than 20480 bytes.");
        assertThat(chunked(JSON, large)).isEqualTo("413 The body is larger than 20480 bytes.");
        assertThat(chunked(FORM, "title=" + "a".repeat(21_000))).startsWith("413");
        assertThat(chunked(FORM, "title=" + "a".repeat(50_000))).startsWith("413");
        assertThat(post("/echo", JSON, "{'a': [" + "1,".repeat(2000) + "1]}"))
                .isEqualTo("413 The input has more than 2000 values.");
        assertThat(post("/echo", JSON, "{'title': 't', 'a':" + "[".repeat(63) + "]".repeat(63) + "}"))
                .startsWith("200");
        assertThat(post("/echo", JSON, "{'title': 't', 'a':" + "[".repeat(64) + "]".repeat(64) + "}"))
                .startsWith("400")
                .contains("64 levels");
        assertThat(post("/echo", FORM, "a" + "[b]".repeat(64) + "=1"))
                .startsWith("400")
                .contains("64 levels");
    }

    @Test
    void inputBecomesAnObjectFromJsonAndFromAForm() throws Exception {
        String expected = "200 {'title':'t','publishedAt':'2024-02-29','tags':['a'],'draft':true,'stars':null}";

        assertThat(post("/posts", FORM, "title=t&published_at=2024-02-29&tags=a&draft=on&stars="))
                .isEqualTo(expected);
        assertThat(post("/typed", JSON, "{'title': 't', 'published_at': '2024-02-29', 'tags': ['a'], 'draft': true}"))
                .isEqualTo(expected);
        assertThat(post("/posts", FORM, "title=t&published_at="))
                .startsWith("200")
                .contains("'publishedAt':null", "'draft':false");
    }

    @Test
    void aValueThatDoesNotFitItsPropertyIs422() throws Exception {
        for (String stars : List.of("1.5", "99999999999", "1e999999999", "'1.5'")) {
            assertThat(post("/posts", JSON, "{'title': 't', 'stars': " + stars + "}"))
                    .isEqualTo("422 stars:type");
        }
    }

    @Test
    void aTypedParameterMeetsTheSetAndItsOwnConstraints() throws Exception {
        assertThat(post("/typed", JSON, "{}")).isEqualTo("422 title:required");
        assertThat(post("/typed", JSON, "{'title': 't', 'stars': 6}")).isEqualTo("422 stars:max");
        assertThat(post("/signup/own", FORM, "email=a@b.co&age=17&password=a")).isEqualTo("422 age:min confirm:equals");
        assertThat(post("/signup/own", JSON, "{'email': 'a@b.co', 'age': 18}")).isEqualTo("200 a@b.co");
    }

    @Test
    void otherParametersStillSeeTheBody() throws Exception {
        assertThat(post("/twice", FORM, "title=t&extra=e&items[0][sku]=7")).isEqualTo("200 ['t',7,'e']");
        assertThat(post("/twice?extra=e", JSON, "{'title': 't', 'items': [{'sku': 7}]}"))
                .isEqualTo("200 ['t',7,'e']");
    }

    @Test
    void aBindingResultTakesTheErrorsInPlaceOfA422() throws Exception {
        assertThat(post("/again", FORM, "title=t&tags=!")).isEqualTo("200 ['alphanumeric','t']");
    }

    @Test
    void springsOwnExceptionsYieldOrderedViolations() throws Exception {
        assertThat(post("/signup", FORM, "email=x&age=17&password=1"))
                .isEqualTo("400 email:email age:min password:alphabet confirm:equals");
        assertThat(post("/signup", FORM, "email=a@b.co&age=old")).isEqualTo("400 age:type");
        assertThat(post("/search?q=1&ids=1,x", JSON, "{'age': 18}"))
                .isEqualTo("400 q:minlength q:alphabet ids[1]:digit email:required");
    }

    @Test
    void aValueStaysTextWhenAPageResolvesItsBindingError() throws Exception {
        assertThat(post("/signup/page", FORM, "password=%7B0%7D%7Bx%7D%24%7B1%2B1%7D")
                        .replace("\u2060", ""))
                .isEqualTo("200 ['Not {0}{x}${1+1}.']");
    }
}
