package io.luminova.integration.openapi;

import static java.util.Objects.requireNonNull;
import static org.springframework.http.MediaType.APPLICATION_FORM_URLENCODED_VALUE;
import static org.springframework.http.MediaType.MULTIPART_FORM_DATA_VALUE;

import io.luminova.validation.Input;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.value.BeanProperties;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.springdoc.core.utils.SpringDocAnnotationsUtils;
import org.springframework.core.MethodParameter;

/** Adds to an OpenAPI operation what a {@code @Validate} parameter reads: JSON, a form, or the query. */
final class InputDescriber {
    private final Function<String, Map<String, RuleOutline>> ruleSets;
    private final Function<String, RuleOutline> outlines;
    private final Schemas schemas;

    InputDescriber(
            Function<String, Map<String, RuleOutline>> ruleSets,
            Function<String, RuleOutline> outlines,
            Schemas schemas) {
        this.outlines = outlines;
        this.ruleSets = ruleSets;
        this.schemas = schemas;
    }

    void describe(HandlerSignature signature, Operation operation, Components components) {
        if (signature.inputs().isEmpty()) {
            return;
        }
        Schema<?> fields = FormSchemaFlattener.of(schema(signature.inputs(), false, components), components, schemas);
        if (!signature.readsInputFromBody()) {
            addToQuery(fields, operation);
            return;
        }
        RequestBody body = Objects.requireNonNullElseGet(operation.getRequestBody(), RequestBody::new);
        if (body.get$ref() != null) {
            return;
        }
        Content content = Objects.requireNonNullElseGet(body.getContent(), Content::new);
        operation.setRequestBody(body.content(content));
        signature.consumes().forEach(type -> content.putIfAbsent(type, new MediaType()));
        if (signature.takesFormsToo()
                && Schemas.properties(fields).values().stream().anyMatch(InputDescriber::isFile)) {
            content.clear();
            content.put(MULTIPART_FORM_DATA_VALUE, new MediaType());
        } else if (signature.takesFormsToo()) {
            content.putIfAbsent(APPLICATION_FORM_URLENCODED_VALUE, new MediaType());
        }
        content.forEach((type, media) -> {
            Schema<?> given = media.getSchema();

            if (HandlerSignature.isForm(type)) {
                media.setSchema(given == null ? fields : besideParts(given, fields));
            } else if (given == null || SchemaType.of(given) == SchemaType.STRING) {
                // A string schema is only the placeholder that the handler's signature gave springdoc for the input.
                media.setSchema(schema(signature.inputs(), true, components));
            }
        });
    }

    private static boolean isFile(Schema<?> field) {
        return "binary".equals(field.getFormat()) || (field.getItems() != null && isFile(field.getItems()));
    }

    private Schema<?> besideParts(Schema<?> parts, Schema<?> fields) {
        if (parts.get$ref() != null) {
            return parts;
        }
        Schema<?> both = schemas.copy(parts);
        Schemas.properties(fields).forEach((name, field) -> {
            if (!Schemas.properties(both).containsKey(name)) {
                both.addProperty(name, field);
            }
            if (Schemas.requires(fields, name)) {
                Schemas.require(both, name);
            }
        });
        return both;
    }

    private static void addToQuery(Schema<?> fields, Operation operation) {
        Schemas.properties(fields).forEach((name, field) -> {
            Parameter declared = Objects.requireNonNullElse(operation.getParameters(), List.<Parameter>of()).stream()
                    .filter(parameter -> "query".equals(parameter.getIn()) && name.equals(parameter.getName()))
                    .findFirst()
                    .orElse(null);
            Parameter parameter = declared != null
                    ? declared
                    : new Parameter().in("query").name(name).description(field.getDescription());
            if (declared == null) {
                operation.addParametersItem(parameter);
            }
            if (parameter.getSchema() == null && parameter.getContent() == null) {
                parameter.setSchema(field);
            }
            if (Schemas.requires(fields, name)) {
                parameter.setRequired(true);
            }
        });
    }

    /** Several parameters all read the same input. */
    private Schema<?> schema(List<MethodParameter> inputs, boolean json, Components components) {
        if (inputs.size() == 1) {
            return schema(inputs.get(0), json, components);
        }
        Schema<?> all = schemas.of(SchemaType.OBJECT);
        inputs.forEach(input -> all.addAllOfItem(schema(input, json, components)));
        return all;
    }

    /** The model is shared with parameters that Spring binds, where a primitive cannot be missing. */
    private Schema<?> withPrimitives(Schema<?> model, Class<?> type, Set<String> names) {
        List<String> required =
                new RulesModelConverter(ruleSets, outlines, schemas.version()).requiredPrimitives(type, names);
        return required.isEmpty()
                ? model
                : schemas.of(SchemaType.OBJECT)
                        .addAllOfItem(model)
                        .addAllOfItem(schemas.any().required(required));
    }

    private Schema<?> schema(MethodParameter input, boolean json, Components components) {
        Class<?> type = input.getParameterType();
        String set =
                requireNonNull(input.getParameterAnnotation(Validate.class)).value();
        Schema<?> model = type == Input.class || type == Map.class
                ? null
                : SpringDocAnnotationsUtils.extractSchema(
                        components, input.getGenericParameterType(), null, new Annotation[0], schemas.version());
        Map<String, Schema<?>> properties = new HashMap<>();
        if (model != null) {
            Schemas.withParts(model, components).forEach(part -> properties.putAll(Schemas.properties(part)));
        }
        if (set.isEmpty()) {
            return model != null ? withPrimitives(model, type, properties.keySet()) : schemas.of(SchemaType.OBJECT);
        }
        return FieldTree.of(ruleSets.apply(set)).schema(schemas, json, field -> {
            Schema<?> property = model == null
                    ? null
                    : properties.getOrDefault(field, properties.get(BeanProperties.resolve(type, field)));
            return property == null || property.get$ref() != null ? null : property;
        });
    }
}
