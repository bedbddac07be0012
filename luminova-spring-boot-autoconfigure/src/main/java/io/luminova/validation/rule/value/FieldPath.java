package io.luminova.validation.rule.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The name of a field in a rule set, such as {@code items.*.sku}. This class also takes apart and puts together the
 * paths of values, such as {@code items[2].sku}. In both, a point after a backslash belongs to a key.
 */
public record FieldPath(List<String> steps) {
    public static final String EACH = "*";

    private static final int MAX_DEPTH = 64;

    private static final int MAX_SHOWN = 100;
    private static final String NAME = "(?:\\\\\\.|[^.\\[\\]])++";
    private static final String ITEM = "\\[([^\\[\\]]*+)]";
    private static final Pattern STEP = Pattern.compile(ITEM + "|" + NAME);
    private static final Pattern WELL_FORMED =
            Pattern.compile("(?:" + NAME + "|" + ITEM + ")(?:\\." + NAME + "|" + ITEM + ")*+");

    /**
     * A property's name, or what stood in brackets.
     *
     * @param item whether it is a list's position or a map's key
     */
    public record Step(String name, boolean item) {}

    /** Takes a path apart, and passes over a stray point or bracket. */
    public static List<Step> split(String path) {
        List<Step> steps = new ArrayList<>();
        for (Matcher step = STEP.matcher(path); step.find(); ) {
            boolean item = step.group(1) != null;
            steps.add(new Step((item ? step.group(1) : step.group()).replace("\\.", "."), item));
        }
        return steps;
    }

    /** The steps of a path, however each is written. */
    public static List<String> keysOf(String path) {
        return split(path).stream().map(Step::name).toList();
    }

    /** Whether a path has no stray point or bracket. */
    public static boolean isWellFormed(String path) {
        return WELL_FORMED.matcher(path).matches();
    }

    /** A path with one more step. */
    public static String join(String path, String step, boolean item) {
        return within(path, item ? "[" + shortened(step) + "]" : shortened(step));
    }

    /** The path of a part, given that of its owner and its own from there. */
    public static String within(String owner, String part) {
        return owner.isEmpty() || part.isEmpty() || part.startsWith("[") ? owner + part : owner + "." + part;
    }

    /** A key as errors show it. A client's may have any length, and stands in each error below it. */
    public static String shortened(String key) {
        if (key.length() <= MAX_SHOWN) {
            return key;
        }
        return key.substring(0, Character.isLowSurrogate(key.charAt(MAX_SHOWN)) ? MAX_SHOWN - 1 : MAX_SHOWN) + "…";
    }

    /** Throws IllegalArgumentException if the text is no field name. */
    public static FieldPath parse(String name) {
        List<String> steps = keysOf(name);
        if (!isWellFormed(name)
                || name.contains("[")
                || steps.size() > MAX_DEPTH
                || steps.stream().anyMatch(String::isBlank)) {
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
