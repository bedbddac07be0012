package io.luminova.validation.bridge;

import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.Objects;

/** Writes a Jakarta path as a client knows the field. */
public final class FieldPaths {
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

    /** The message for a value that could not be converted to its Java type. It names neither. */
    public static String wrongKind(String field) {
        return (field.isEmpty() ? "The input" : "The " + field + " field") + " has a value of the wrong kind.";
    }
}
