package io.luminova.integration.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The example of docs/openapi.md. */
class CommentsExampleTest {
    @Test
    void theDocumentIsWhatTheManualSays() {
        JsonNode document = Documents.of(Documents.withSpringdoc().withBean("comments", CommentController.class));

        assertThat(Documents.operations(document))
                .containsOnlyKeys("post /api/posts/{post}/comments")
                .allSatisfy((name, operation) -> {
                    assertThat(operation.path("responses").propertyNames()).containsExactly("200", "422");
                    assertThat(operation.at("/requestBody/content").propertyNames())
                            .containsExactly("application/json", "application/x-www-form-urlencoded");
                });
        Documents.assertJson(document.at("/components/schemas/Comment"), """
                {type:'object', required:['author','text'], properties:{
                  author:{type:'string', format:'email', minLength:1}, text:{type:'string', minLength:1, maxLength:2000}}}""");
    }
}

@RestController
@Tag(name = "comments")
class CommentController {
    record Comment(
            @Rules("required|email") String author,
            @Rules("required|string|max:2000") String text) {}

    @Operation(summary = "Comments on a post")
    @PostRoute("/api/posts/(:int)/comments")
    Comment add(long post, @Validate Comment comment) {
        return comment;
    }
}
