package io.luminova.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The example of docs/openapi.md. */
class ManualExampleTest {
    record Comment(
            @Rules("required|email") String author,
            @Rules("required|max(2000)") String text) {}

    @RestController
    @Tag(name = "comments")
    static class CommentController {
        @Operation(summary = "Comments on a post, or answers a comment")
        @Route(value = "/api/posts/(:int)/comments/(:?int)", methods = Verb.POST)
        Comment add(
                long post, @Parameter(description = "The comment to answer") Long parent, @Validate Comment comment) {
            return comment;
        }
    }

    @Test
    void theExampleGivesWhatTheManualSays() {
        JsonNode document = Documents.of(Documents.withSpringdoc().withBean("comments", CommentController.class));

        assertThat(Documents.operations(document))
                .containsOnlyKeys("post /api/posts/{post}/comments", "post /api/posts/{post}/comments/{parent}")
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
