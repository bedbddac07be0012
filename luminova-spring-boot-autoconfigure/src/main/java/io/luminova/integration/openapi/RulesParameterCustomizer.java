package io.luminova.integration.openapi;

import io.luminova.validation.rule.engine.RuleOutline;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import java.lang.reflect.Field;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.ParameterCustomizer;
import org.springdoc.core.extractor.DelegatingMethodParameter;
import org.springframework.core.MethodParameter;

/** Shows the {@code @Rules} on path, query, header and cookie parameters. springdoc calls it for each parameter. */
public final class RulesParameterCustomizer implements ParameterCustomizer {
    private final Function<String, RuleOutline> outlines;
    private final Schemas schemas;

    public RulesParameterCustomizer(Function<String, RuleOutline> outlines, SpecVersion version) {
        this.outlines = outlines;
        this.schemas = new Schemas(version);
    }

    @Override
    public @Nullable Parameter customize(@Nullable Parameter parameter, MethodParameter declared) {
        if (parameter == null || parameter.getSchema() == null) {
            return parameter;
        }
        Field field = declared instanceof DelegatingMethodParameter flattened ? flattened.getField() : null;
        if (field == null && declared.getParameterIndex() < 0) {
            return parameter;
        }
        JavaRules rules = JavaRules.of(
                declared.getParameterAnnotations(),
                field != null
                        ? field.getAnnotatedType()
                        : declared.getParameter().getAnnotatedType(),
                outlines);
        if (!rules.isEmpty()) {
            Schema<?> schema = schemas.copy(parameter.getSchema());
            rules.applyTo(schema, schemas);
            parameter.setSchema(schema);
            // The member of a nested object is needed only if that object is sent.
            if (rules.isRequired()
                    && schema.getDefault() == null
                    && (field == null || !parameter.getName().contains("."))) {
                parameter.setRequired(true);
            }
        }
        return parameter;
    }
}
