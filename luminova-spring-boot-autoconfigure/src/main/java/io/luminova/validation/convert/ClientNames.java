package io.luminova.validation.convert;

import io.luminova.validation.bridge.FieldNames;
import io.luminova.validation.rule.value.FieldPath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names the field of an error as the client sent it, or would have had to. It is asked only once something has failed.
 */
public final class ClientNames implements FieldNames {
    private final SentNode top;

    /** Takes the node around the whole input. */
    ClientNames(SentNode top) {
        this.top = top;
    }

    @Override
    public String nameOf(String javaPath) {
        String path = top.key(0);
        SentNode node = top.child(0);
        Shape shape = top.shape(0);
        for (FieldPath.Step step : FieldPath.split(javaPath)) {
            SentNode.Details details = node == null ? null : node.details();
            Shape part = shape == null ? null : partOf(shape, details, step);
            // Jakarta does not say which item of a set it means.
            boolean inSet = step.item() && shape != null && shape.type().isTypeOrSubTypeOf(Set.class);
            int at = node == null || part == null || inSet
                    ? -1
                    : step.item() ? node.positionOf(step.name()) : node.positionOf(part);
            String name = node != null && at >= 0 ? node.key(at) : inSet ? "" : unsentName(step, part, details);
            path = part != null && part.isUnwrapped() ? path : FieldPath.join(path, name, step.item());
            node = node != null && at >= 0 ? node.child(at) : null;
            shape = part;
        }
        return path;
    }

    /**
     * The reverse of {@link #nameOf}. A step that is no property stays as it is.
     *
     * @param rowsAsSent whether rows have the client's keys, and not their positions in the object
     */
    public String javaPathOf(String field, boolean rowsAsSent) {
        String path = "";
        SentNode node = top.child(0);
        Shape shape = top.shape(0);
        Deque<FieldPath.Step> steps = new ArrayDeque<>(FieldPath.split(field));
        while (!steps.isEmpty()) {
            FieldPath.Step step = steps.peek();
            boolean object = shape != null && shape.kind() == Shape.Kind.OBJECT;
            Shape part =
                    shape == null ? null : object ? propertyOf(shape, node, step.name()) : partOf(shape, null, step);
            int at = node == null || part == null
                    ? -1
                    : object ? node.positionOf(part) : positionOfItem(node, step.name(), rowsAsSent);
            boolean row = node != null && at >= 0 && node.kind() == Shape.Kind.LIST;
            String name = object && part != null ? part.javaName() : row ? String.valueOf(at) : step.name();
            path = FieldPath.join(path, name, part == null ? step.item() : !object);
            if (part == null || !part.isUnwrapped()) {
                steps.remove();
            }
            node = node != null && at >= 0 ? node.child(at) : null;
            shape = part;
        }
        return path;
    }

    /** The property of that name, or the unwrapped one that holds it. */
    private static @Nullable Shape propertyOf(Shape object, @Nullable SentNode node, String name) {
        return tablesOf(object, node == null ? null : node.details())
                .flatMap(table -> Stream.concat(
                        Stream.ofNullable(table.find(name)),
                        table.unwrapped().stream()
                                .filter(inner -> inner.isUnwrapped() && propertyOf(inner, null, name) != null)))
                .findFirst()
                .orElse(null);
    }

    private static int positionOfItem(SentNode node, String key, boolean asSent) {
        return asSent && node.kind() == Shape.Kind.LIST
                ? IntStream.range(0, node.size())
                        .filter(at -> node.key(at).equals(key))
                        .findFirst()
                        .orElse(-1)
                : node.positionOf(key);
    }

    private static Stream<PropertyTable> tablesOf(Shape object, SentNode.@Nullable Details details) {
        return details == null ? object.tables().stream() : Stream.of(details.properties());
    }

    private static @Nullable Shape partOf(Shape shape, SentNode.@Nullable Details details, FieldPath.Step step) {
        if (shape.kind() != Shape.Kind.OBJECT) {
            return shape.kind() == Shape.Kind.SINGLE ? null : shape.content();
        }
        return tablesOf(shape, details)
                .flatMap(table -> Stream.of(table.ofJavaName(step.name()), table.find(step.name())))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** What a rule set calls the property, or else the mapper. */
    private static String unsentName(FieldPath.Step step, @Nullable Shape property, SentNode.@Nullable Details owner) {
        if (property == null || property.name().isEmpty()) {
            return step.name();
        }
        return (owner == null ? Stream.<RuleTree>empty() : owner.declared().stream())
                .flatMap(tree -> tree.parts().keySet().stream())
                .filter(name -> property.equals(
                        Objects.requireNonNull(owner).properties().find(name)))
                .findFirst()
                .orElse(property.name());
    }
}
