package io.luminova.validation.convert;

import io.luminova.validation.bridge.FieldNames;
import io.luminova.validation.rule.value.FieldPath;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names the field of an error as the client sent it, or would have had to. It is asked only once something has failed.
 *
 * @param top the node around the whole input
 */
record ClientNames(SentNode top) implements FieldNames {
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

    private static @Nullable Shape partOf(Shape shape, SentNode.@Nullable Details details, FieldPath.Step step) {
        if (shape.kind() != Shape.Kind.OBJECT) {
            return shape.kind() == Shape.Kind.SINGLE ? null : shape.content();
        }
        return (details == null ? shape.tables() : List.of(details.properties()))
                .stream()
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
