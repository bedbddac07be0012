package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.luminova.demo.post.PostDraft;
import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.UploadStore;
import io.luminova.validation.ValidationFailedException;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.session.SessionRepository;

class SiteTest extends RunningBlog {
    @Test
    void theListShowsTenPostsAPageNewestFirst() throws Exception {
        assertThat(client.get("/").body()).contains("Nothing is published yet");
        for (int i = 1; i <= 11; i++) {
            posts.create(new PostDraft("Post " + i + ".", "x" + "😀".repeat(200)));
        }

        assertThat(client.get("/").body())
                .containsSubsequence("Post 11.", "x" + "😀".repeat(179) + "…", "Post 2.", "?page=2")
                .doesNotContain("Post 1.", "Newer");
        assertThat(client.get("/?page=2").body()).contains("Post 1.", "?page=1").doesNotContain("Post 2.", "Older");
    }

    @ParameterizedTest
    @CsvSource({
        "/nowhere, 404",
        "/posts/999999, 404",
        "/posts/01, 404",
        "/posts/99999999999999999999, 400",
        "/?page=0, 404",
        "/?page=2147483647, 404",
        "/?page=two, 400",
        "/?page=%ff, 400"
    })
    void aWrongAddressGetsTheErrorPageOfTheSite(String path, int status) throws Exception {
        HttpResponse<String> response = client.get(path);

        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).contains("Back to the blog");
    }

    @Test
    void pagesAreCachedUntilThePostChanges(@Autowired JdbcClient jdbc) throws Exception {
        long id = posts.create(new PostDraft("First title", "Text")).id();
        String[] pages = {"/", "/?page=1", "/posts/" + id, "/posts/" + id + "/", "/posts/" + id + ".html"};
        client.logIn(PASSWORD);
        assertAllShow(pages, "First title");

        jdbc.sql("update posts set title = 'Behind the back of the service'").update();
        assertAllShow(pages, "First title");

        posts.update(id, new PostDraft("Second title", "Text"));
        assertAllShow(pages, "Second title");

        posts.delete(id);
        assertThat(client.get("/posts/" + id).statusCode()).isEqualTo(404);
        assertThat(client.get("/").body()).doesNotContain("Second title");
    }

    private void assertAllShow(String[] pages, String text) throws Exception {
        for (String page : pages) {
            assertThat(client.get(page).body()).as(page).contains(text);
        }
    }

    @Test
    void filesAreLookedUpOnlyUnderAssets() throws Exception {
        assertThat(client.get("/").body()).contains("href=\"/assets/demo.css\"");
        assertThat(client.get("/assets/demo.css").statusCode()).isEqualTo(200);
        assertThat(client.get("/demo.css").statusCode()).isEqualTo(404);
    }

    @Test
    void theServiceValidatesForCallersThatDoNot() {
        assertThatExceptionOfType(ValidationFailedException.class)
                .isThrownBy(() -> posts.create(new PostDraft(null, "Text")))
                .withMessageContaining("Post title is required.");
        assertThat(posts.list(1)).isEmpty();
    }

    @Test
    void oneMachineUsesNeitherRedisNorABucket(@Autowired ApplicationContext context) {
        assertThat(context.getBeanNamesForType(RedisConnectionFactory.class)).isEmpty();
        assertThat(context.getBeanNamesForType(SessionRepository.class)).isEmpty();
        assertThat(context.getBean(UploadStore.class)).isInstanceOf(LocalUploadStore.class);
    }
}
