package io.luminova.validation.bridge;

import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.Values;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Writes a Jakarta path as a client knows the field, and finds the value at such a path. */
public final class FieldPaths {
    private FieldPaths() {}

    /** Such as {@code items[2].sku}. A parameter is named only when it is the field itself, not a bean around it. */
    public static String of(Path path) {
        StringBuilder field = new StringBuilder();
        String parameter = "";
        for (Path.Node node : path) {
            if (node.isInIterable()) {
                Object key = node.getIndex() != null ? node.getIndex() : node.getKey();
                field.append('[')
                        .append(FieldPath.shortened(Objects.toString(key, "")))
                        .append(']');
            }
            if (node.getKind() == ElementKind.PARAMETER) {
                parameter = node.getName();
            } else if (node.getKind() == ElementKind.PROPERTY) {
                parameter = "";
                field.append(field.isEmpty() ? "" : ".").append(node.getName());
            }
        }
        return parameter + field;
    }

    /** The entries of a map, or the items of a list by position. Null for a single value. */
    public static @Nullable Map<?, ?> partsOf(@Nullable Object value) {
        if (!(value instanceof Collection<?> items)) {
            return value instanceof Map<?, ?> map ? map : null;
        }
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        items.forEach(item -> parts.put(String.valueOf(parts.size()), item));
        return parts;
    }

    /** The type of an array's, a list's or a map's items. */
    public static ResolvableType elementOf(ResolvableType container) {
        if (container.isArray()) {
            return container.getComponentType();
        }
        ResolvableType map = container.asMap();
        return map.resolve() != null
                ? map.getGeneric(1)
                : container.asCollection().getGeneric(0);
    }

    /** The declared class at a Java path. Null if there is no such field. */
    public static @Nullable Class<?> typeAt(ResolvableType root, String javaPath) {
        ResolvableType type = root;
        for (FieldPath.Step step : FieldPath.split(javaPath)) {
            Field field = step.item() ? null : ReflectionUtils.findField(type.toClass(), step.name());
            type = field == null ? elementOf(type) : ResolvableType.forField(field, type);
        }
        return type.resolve();
    }

    /** The value at a path, in which a backslash before a point makes it part of a key. */
    public static @Nullable Object find(Map<?, ?> root, String field) {
        if (field.indexOf('.') < 0 && field.indexOf('[') < 0 && field.indexOf(']') < 0 && !field.isEmpty()) {
            return root.get(field);
        }
        Object value = root;
        for (FieldPath.Step step : FieldPath.split(field)) {
            String name = step.name();
            int position = Values.index(name);
            if (value instanceof List<?> list && position >= 0 && position < list.size()) {
                value = list.get(position);
            } else {
                value = value instanceof Map<?, ?> map ? map.get(name) : null;
            }
        }
        // A violation names such a key without the backslash.
        return value != null ? value : root.get(field);
    }
}
