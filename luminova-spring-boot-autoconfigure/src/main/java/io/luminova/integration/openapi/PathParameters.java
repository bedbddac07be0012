package io.luminova.integration.openapi;

import io.luminova.routing.pattern.PathTemplate.Variable;
import io.luminova.routing.pattern.Placeholder;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Adds an OpenAPI parameter for every variable of a route's path, and narrows its schema to what the placeholder
 * matches.
 */
final class PathParameters {
    private static final String PATH = "path";

    private final Schemas schemas;

    PathParameters(Schemas schemas) {
        this.schemas = schemas;
    }

    void describe(RouteForm form, Operation operation) {
        for (int i = 0; i < form.names().size(); i++) {
            Variable variable = form.template().variables().get(i);
            Parameter parameter = findOrAdd(operation, form.names().get(i), i).required(true);
            if (parameter.getContent() == null) {
                Schema<Object> schema = parameter.getSchema() == null
                        ? schemas.of(SchemaType.STRING)
                        : schemas.copy(parameter.getSchema());
                narrow(schema, variable);
                parameter.setSchema(schema);
            }
            if (parameter.getDescription() == null && variable.spans()) {
                parameter.setDescription("May hold slashes, which are sent unencoded.");
            } else if (parameter.getDescription() == null && variable.type() == Placeholder.FLOAT) {
                parameter.setDescription("Written with a decimal point.");
            }
        }
    }

    private static Parameter findOrAdd(Operation operation, String name, int position) {
        List<Parameter> parameters = new ArrayList<>(Objects.requireNonNullElse(operation.getParameters(), List.of()));
        for (Parameter parameter : parameters) {
            if (PATH.equals(parameter.getIn()) && name.equals(parameter.getName())) {
                return parameter;
            }
        }
        Parameter added = new Parameter().in(PATH).name(name);
        parameters.add(Math.min(position, parameters.size()), added);
        operation.setParameters(parameters);
        return added;
    }

    private void narrow(Schema<Object> schema, Variable variable) {
        Placeholder type = variable.type();
        boolean plainText =
                SchemaType.of(schema) == SchemaType.STRING && schema.getFormat() == null && schema.getEnum() == null;
        if (plainText
                && Stream.of(schema.getPattern(), schema.getMinLength(), schema.getMaxLength())
                        .allMatch(Objects::isNull)) {
            if (type == Placeholder.INT) {
                schemas.setKind(schema, SchemaType.INTEGER);
            } else if (type == Placeholder.FLOAT || type == Placeholder.NUMBER) {
                schemas.setKind(schema, SchemaType.NUMBER);
            }
        }
        if (SchemaType.of(schema).isNumeric()) {
            if (type == Placeholder.INT && schema.getMinimum() == null) {
                schema.setMinimum(BigDecimal.ZERO);
            }
        } else if (plainText && type == Placeholder.UUID) {
            schema.setFormat("uuid");
        } else if (plainText && !variable.choices().isEmpty()) {
            schema.setEnum(new ArrayList<>(variable.choices()));
        } else if (plainText && variable.regex() != null && !variable.regex().matches("(\\.|\\[\\^/])[*+]")) {
            PortableRegex.ofWhole(variable.regex()).ifPresent(pattern -> schemas.addPattern(schema, pattern));
        }
    }
}
