package io.luminova.validation;

import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.rule.BeanProperties;
import io.luminova.validation.rule.Truth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.json.JsonMapper;

/** Turns input into the application's types with its own mapper, made to understand what forms send. */
final class InputConverter {
    private final JsonMapper mapper;

    InputConverter(JsonMapper mapper) {
        this.mapper = mapper.rebuild()
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .withCoercionConfigDefaults(
                        coercion -> coercion.setCoercion(CoercionInputShape.EmptyString, CoercionAction.AsNull))
                .addHandler(new Checkboxes())
                .build();
    }

    <T> @Nullable T convert(Object value, Class<T> type, String field) {
        try {
            return mapper.convertValue(withJavaNames(value, type), type);
        } catch (InvalidDefinitionException applicationFault) {
            throw applicationFault;
        } catch (JacksonException unfit) {
            String path = pathOf(field, unfit);
            ValidationFailedException failed =
                    new ValidationFailedException(List.of(new Violation(path, "type", FieldPaths.wrongKind(path))));
            failed.addSuppressed(unfit);
            throw failed;
        }
    }

    /** Both names stay, so that the mapper's own naming finds the one it knows. */
    private static Object withJavaNames(Object value, Class<?> type) {
        if (!(value instanceof Map<?, ?> map) || !BeanProperties.isBean(type)) {
            return value;
        }
        Map<Object, @Nullable Object> named = new LinkedHashMap<>(map);
        map.forEach((name, member) -> {
            String property = BeanProperties.resolve(type, String.valueOf(name));
            if (property != null) {
                named.putIfAbsent(property, member);
            }
        });
        return named;
    }

    private static String pathOf(String field, JacksonException unfit) {
        StringBuilder path = new StringBuilder(field);
        for (JacksonException.Reference step : unfit.getPath()) {
            if (step.getPropertyName() == null) {
                path.append('[').append(step.getIndex()).append(']');
            } else {
                path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
            }
        }
        return path.toString();
    }

    /** Reads as a boolean whatever the {@code boolean} rule accepts. */
    private static final class Checkboxes extends DeserializationProblemHandler {
        @Override
        public Object handleWeirdStringValue(
                DeserializationContext context, Class<?> type, String text, String failure) {
            Boolean truth = (type == boolean.class || type == Boolean.class) ? Truth.of(text) : null;
            return truth != null ? truth : NOT_HANDLED;
        }
    }
}
