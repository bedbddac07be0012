package io.luminova.demo.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;
import static org.mockito.Mockito.verifyNoInteractions;

import io.luminova.demo.access.AccessToken;
import io.luminova.demo.post.Post;
import io.luminova.demo.post.PostService;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** One controller with its guard, its error route and its rules, and no database. */
@WebMvcTest(controllers = PostController.class, properties = "demo.token=example")
@Import({TokenGuard.class, AccessToken.class, ApiErrors.class})
class PostControllerTest {
    @Autowired
    MockMvcTester mvc;

    @MockitoBean
    PostService posts;

    @Test
    void theCaptureReachesTheService() {
        given(posts.show(7)).willReturn(new Post(7, "Hello", "Text", Instant.EPOCH));

        assertThat(mvc.get().uri("/api/v1/posts/7").header("Authorization", "Bearer example"))
                .bodyJson()
                .extractingPath("$.title")
                .isEqualTo("Hello");
    }

    @Test
    void aSlugCannotBeCheckedWithoutADatabase() {
        assertThat(mvc.post()
                        .uri("/api/v1/posts")
                        .header("Authorization", "Bearer example")
                        .formField("title", "Hello")
                        .formField("content", "Text")
                        .formField("slug", "hello"))
                .hasStatus(500);
        verifyNoInteractions(posts);
    }

    @Test
    void strangersAndInvalidDraftsDoNot() {
        assertThat(mvc.delete().uri("/api/v1/posts/7")).hasStatus(401);
        assertThat(mvc.post()
                        .uri("/api/v1/posts")
                        .header("Authorization", "Bearer example")
                        .formField("title", "Hello"))
                .hasStatus(422)
                .bodyText()
                .contains("Post content is required.");
        verifyNoInteractions(posts);
    }
}
