package io.luminova.integration.openapi;

import io.luminova.routing.table.RouteTable;
import io.luminova.validation.rule.engine.RuleOutline;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;

/**
 * Adds what springdoc cannot read from a method: the placeholders, the validated input and the 422 response. springdoc
 * calls it for each operation.
 */
public final class RouteOperationCustomizer implements GlobalOperationComponentsCustomizer, Ordered {
    private final Schemas schemas;
    private final InputDescriber inputs;
    private final ValidationAnswers answers;

    public RouteOperationCustomizer(
            Function<String, Map<String, RuleOutline>> ruleSets,
            Function<String, RuleOutline> outlines,
            Supplier<RouteTable> table,
            ApplicationContext context,
            SpecVersion version) {
        this.answers = new ValidationAnswers(table, context);
        this.schemas = new Schemas(version);
        this.inputs = new InputDescriber(ruleSets, outlines, schemas);
    }

    @Override
    public Operation customize(Operation operation, Components components, HandlerMethod method) {
        if (!(method instanceof DescribedMethod described)) {
            return operation;
        }
        RouteForm form = described.form();
        if (form != null) {
            operation.setOperationId(described.operationId());
            new PathParameters(schemas).describe(form, operation);
        }
        inputs.describe(described.signature(), operation, components);
        RequestBody body = operation.getRequestBody();
        if (body != null
                && body.getContent() != null
                && body.getContent().values().stream()
                        .anyMatch(media -> Schemas.requiresFields(media.getSchema(), components))
                && (!described.signature().inputs().isEmpty()
                        || body.getContent().containsKey(MediaType.MULTIPART_FORM_DATA_VALUE))) {
            body.setRequired(true);
        }
        if (described.signature().canFailValidation()) {
            ValidationProblem.addTo(operation, answers.of(described), components, schemas);
        }
        return operation;
    }

    /** Does nothing, because springdoc calls the overload that also takes the components. */
    @Override
    public Operation customize(Operation operation, HandlerMethod method) {
        return operation;
    }

    /** Runs first, so that the application's customizers see the finished operation. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
