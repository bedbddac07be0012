package io.luminova.validation.bridge;

import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a Jakarta path as a client knows the field. */
public final class FieldPaths {
    private static final Pattern STEP = Pattern.compile("\\[([^]]*)]|[^.\\[]+");
    private static final Pattern KEY = Pattern.compile("\\[([^\\[\\]]+)]|(?:\\\\\\.|[^.\\[\\]])++");
    private static final Pattern POSITION = Pattern.compile("\\d{1,9}");

    private FieldPaths() {}

    /** Such as {@code items[2].sku}. A parameter is named only when it is the field itself, not a bean around it. */
    public static String of(Path path) {
        StringBuilder field = new StringBuilder();
        String parameter = "";
        for (Path.Node node : path) {
            if (node.isInIterable()) {
                Object key = node.getIndex() != null ? node.getIndex() : node.getKey();
                field.append('[').append(Objects.toString(key, "")).append(']');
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

    /** A path with one more step. */
    public static String join(String path, String step, boolean item) {
        return item ? path + "[" + step + "]" : path.isEmpty() ? step : path + "." + step;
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

    /** The value at a path, in which a backslash before a point makes it part of a key. */
    public static @Nullable Object find(Map<?, ?> root, String field) {
        if (field.indexOf('.') < 0 && field.indexOf('[') < 0 && field.indexOf(']') < 0 && !field.isEmpty()) {
            return root.get(field);
        }
        Object value = root;
        for (Matcher step = KEY.matcher(field); step.find(); ) {
            String name =
                    Objects.requireNonNullElse(step.group(1), step.group()).replace("\\.", ".");
            int position = positionOf(name);
            if (value instanceof List<?> list && position >= 0 && position < list.size()) {
                value = list.get(position);
            } else {
                value = value instanceof Map<?, ?> map ? map.get(name) : null;
            }
        }
        // A violation names such a key without the backslash.
        return value != null ? value : root.get(field);
    }

    /** The position in a list that a step stands for, or -1. */
    public static int positionOf(String step) {
        return POSITION.matcher(step).matches() ? Integer.parseInt(step) : -1;
    }

    /** Takes a path apart. */
    public static List<Step> steps(String path) {
        return STEP.matcher(path)
                .results()
                .map(step -> step.group(1) != null ? new Step(step.group(1), true) : new Step(step.group(), false))
                .toList();
    }

    /**
     * A property's name, or what stood in brackets.
     *
     * @param item whether it is a list's position or a map's key
     */
    public record Step(String name, boolean item) {}
}
