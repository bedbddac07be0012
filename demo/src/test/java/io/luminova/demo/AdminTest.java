package io.luminova.demo;

import static io.luminova.demo.testing.Client.location;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.demo.post.Post;
import io.luminova.demo.post.PostDraft;
import io.luminova.demo.testing.Client;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdminTest extends RunningBlog {
    private static final Map<String, String> DRAFT = Map.of("title", "Hello", "content", "Text");

    @ParameterizedTest
    @ValueSource(strings = {"/admin", "/admin/", "/admin/posts/new", "/admin/posts/1/delete", "/admin/nowhere"})
    void aStrangerIsSentToTheLogin(String path) throws Exception {
        assertThat(location(client.get(path))).isEqualTo("/admin/login");
        assertThat(location(client.submit(path, DRAFT))).isEqualTo("/admin/login");
        assertThat(posts.list(1)).isEmpty();
    }

    @Test
    void aWrongPasswordOpensNothingAndCostsNoSession() throws Exception {
        assertThat(client.get("/admin/login").headers().allValues("Set-Cookie"))
                .singleElement()
                .asString()
                .startsWith("XSRF-TOKEN=");
        for (String wrong : new String[] {"", TOKEN, PASSWORD + " "}) {
            HttpResponse<String> refusal = client.logIn(wrong);
            assertThat(refusal.statusCode()).isEqualTo(403);
            assertThat(refusal.body()).contains("The password is wrong.");
            assertThat(refusal.headers().allValues("Set-Cookie")).isEmpty();
        }
        assertThat(location(client.get("/admin"))).isEqualTo("/admin/login");
    }

    @Test
    void aSessionEndsWithTheNextLoginOrALogout() throws Exception {
        String first = sessionOf(client.logIn(PASSWORD));
        assertThat(statusWith(first)).isEqualTo(200);

        String second = sessionOf(client.logIn(PASSWORD));
        assertThat(statusWith(first)).isEqualTo(303);
        assertThat(statusWith(second)).isEqualTo(200);

        client.submit("/admin/logout", Map.of());
        assertThat(statusWith(second)).isEqualTo(303);
    }

    private static String sessionOf(HttpResponse<String> login) {
        String cookie = login.headers().firstValue("Set-Cookie").orElseThrow();
        assertThat(cookie).contains("Path=/admin", "HttpOnly", "SameSite=Lax");
        return cookie.substring(0, cookie.indexOf(';'));
    }

    private int statusWith(String cookie) throws Exception {
        return new Client(site, "").get("/admin", "Cookie", cookie).statusCode();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/admin/posts/new", "/%61dmin/posts/new", "/admin;x/posts/new", "/admin/login"})
    void aFormWithoutItsOwnCsrfTokenIsRefused(String path) throws Exception {
        client.logIn(PASSWORD);
        String foreign = new Client(site, "").csrfToken();

        for (var form : List.of(DRAFT, Map.of("title", "Hello", "content", "Text", "_csrf", foreign))) {
            HttpResponse<String> refusal = client.post(path, form);
            assertThat(refusal.statusCode()).isEqualTo(403);
            assertThat(refusal.body()).contains("The form has expired.");
        }
        assertThat(posts.list(1)).isEmpty();
    }

    @Test
    void anEditMayKeepOrClearItsShortLinkButNotTakeAnother() throws Exception {
        posts.create(new PostDraft("Other", "Text", "taken"));
        long id = posts.create(new PostDraft("Own", "Text", "own")).id();
        String path = "/admin/posts/" + id;
        client.logIn(PASSWORD);

        assertThat(client.submit(path, Map.of("title", "Own", "content", "Text", "slug", "taken"))
                        .body())
                .contains("Another post has this short link.");
        client.submit(path, Map.of("title", "Edited", "content", "Text", "slug", "own"));
        assertThat(posts.show(id)).extracting(Post::title, Post::slug).containsExactly("Edited", "own");
        client.submit(path, Map.of("title", "Edited", "content", "Text", "slug", ""));
        assertThat(posts.show(id).slug()).isNull();
    }

    @Test
    void anInvalidEditComesBackWithItsErrorsAndTheTypedText() throws Exception {
        Post post = posts.create(new PostDraft("Kept", "Kept"));
        String path = "/admin/posts/" + post.id();
        client.logIn(PASSWORD);

        HttpResponse<String> form = client.submit(path, Map.of("title", "\"><b>" + "x".repeat(255), "content", " "));

        assertThat(form.statusCode()).isEqualTo(422);
        assertThat(form.body())
                .contains("action=\"" + path + '"', "value=\"&quot;&gt;&lt;b&gt;xxx", "255 characters")
                .contains("Post content is required.");
        assertThat(posts.show(post.id())).isEqualTo(post);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "title[]=a&content[x]=b", "title=a&title=b&content=c", "title=%00&content=c"})
    void aFormThatNoBrowserWouldSendIsRefusedToo(String fields) throws Exception {
        client.logIn(PASSWORD);
        byte[] form = ("_csrf=" + client.csrfToken() + "&" + fields).getBytes(UTF_8);

        assertThat(client.send("POST", "/admin/posts/new", "application/x-www-form-urlencoded", form)
                        .statusCode())
                .isEqualTo(422);
        assertThat(posts.list(1)).isEmpty();
    }

    @Test
    void theAreaHasItsOwnErrorPageAndIsNeitherCachedNorFramed() throws Exception {
        client.logIn(PASSWORD);

        HttpResponse<String> missing = client.get("/admin/posts/999999");
        assertThat(missing.statusCode()).isEqualTo(404);
        assertThat(missing.body()).contains("There is no post 999999.", "Back to the admin area");
        assertThat(client.get("/admin").headers().map())
                .containsEntry("Cache-Control", List.of("no-store"))
                .containsEntry("X-Frame-Options", List.of("DENY"));
    }
}
