package io.luminova.validation.rule.value;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The name of a field, split at its points. A point after a backslash belongs to a key. */
public record FieldPath(List<String> steps) {
    public static final String EACH = "*";

    private static final int MAX_DEPTH = 64;

    /** Throws IllegalArgumentException if the text is no field name. */
    public static FieldPath parse(String name) {
        List<String> steps = Stream.of(name.split("(?<!\\\\)\\.", -1))
                .map(step -> step.replace("\\.", "."))
                .toList();
        if (steps.size() > MAX_DEPTH
                || steps.stream().anyMatch(step -> step.isBlank() || step.contains("[") || step.contains("]"))) {
            throw new IllegalArgumentException(
                    "'" + name + "' is no field name. Names look like title, address.city or items.*.sku.");
        }
        // Literal keys are interned too, so that a lookup mostly ends at an identity check.
        return new FieldPath(steps.stream().map(String::intern).toList());
    }

    /** The path as a rule set declares it. */
    public String name() {
        return steps.stream().map(step -> step.replace(".", "\\.")).collect(Collectors.joining("."));
    }

    public int depth() {
        return steps.size();
    }

    public int wildcards() {
        return Collections.frequency(steps, EACH);
    }

    public String step(int index) {
        return steps.get(index);
    }

    public FieldPath first(int count) {
        return new FieldPath(steps.subList(0, count));
    }

    public FieldPath sibling(FieldPath name) {
        return new FieldPath(Stream.concat(steps.stream().limit(depth() - 1), name.steps.stream())
                .toList());
    }

    /** Whether this path can stand for the other, or for one of its parents. */
    public boolean leadsTo(FieldPath other) {
        return depth() <= other.depth()
                && IntStream.range(0, depth())
                        .allMatch(i -> step(i).equals(other.step(i))
                                || step(i).equals(EACH)
                                || other.step(i).equals(EACH));
    }
}
