package io.luminova.integration.openapi;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.List;

/** Adds the response for input that breaks a rule to an OpenAPI operation. */
final class ValidationProblem {
    private static final String NAME = "LuminovaValidationProblem";
    private static final String STATUS = "422";

    private ValidationProblem() {}

    /** A 422 that the application has documented stays. */
    static void addTo(Operation operation, ValidationAnswers.Answer answer, Components components, Schemas schemas) {
        if (answer == ValidationAnswers.Answer.UNKNOWN
                || operation.getResponses().containsKey(STATUS)) {
            return;
        }
        ApiResponse response = new ApiResponse().description("The input breaks a validation rule.");
        if (answer == ValidationAnswers.Answer.PROBLEM) {
            components.addSchemas(NAME, schema(schemas));
            MediaType problem = new MediaType().schema(schemas.any().$ref(NAME));
            response.content(new Content().addMediaType("application/problem+json", problem));
        }
        operation.getResponses().addApiResponse(STATUS, response);
    }

    private static Schema<?> schema(Schemas schemas) {
        Schema<?> violation = schemas.of(SchemaType.OBJECT)
                .addProperty(
                        "field",
                        schemas.of(SchemaType.STRING).description("The path of the field, such as items[2].sku."))
                .addProperty(
                        "rule", schemas.of(SchemaType.STRING).description("The name of the rule, such as required."))
                .addProperty("message", schemas.of(SchemaType.STRING));
        Schema<?> problem = schemas.of(SchemaType.OBJECT)
                .addProperty("status", schemas.of(SchemaType.INTEGER).example(422))
                .addProperty("title", schemas.of(SchemaType.STRING))
                .addProperty("detail", schemas.of(SchemaType.STRING).description("The first message."))
                .addProperty("instance", schemas.of(SchemaType.STRING).description("The path of the request."))
                .addProperty("errors", schemas.of(SchemaType.ARRAY).items(violation));
        violation.setRequired(List.copyOf(violation.getProperties().keySet()));
        problem.setRequired(List.copyOf(problem.getProperties().keySet()));
        return problem;
    }
}
