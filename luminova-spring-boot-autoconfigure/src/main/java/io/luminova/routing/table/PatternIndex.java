package io.luminova.routing.table;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the routes, middleware or error handlers whose pattern matches a request's path. The time depends on the length
 * of the path, and not on their number. Every lookup can throw {@code BoundedRegex.BudgetExceededException}.
 */
public final class PatternIndex<T> {
    /**
     * One value and the requests that it is for.
     *
     * @param condition a further test for a path that matches
     */
    public record Entry<T>(
            T value,
            Set<Verb> verbs,
            RoutePattern pattern,
            @Nullable Predicate<RoutePath> condition) {}

    /** A value with the captures of its pattern, null for one that is missing. */
    @SuppressWarnings("ArrayRecordComponent") // Made for every request, and never compared.
    public record Match<T>(T value, @Nullable String[] captures) {}

    private final SegmentTree tree;
    private final List<T> values;

    private PatternIndex(SegmentTree tree, List<T> values) {
        this.tree = tree;
        this.values = values;
    }

    /** Indexes entries that are in order of precedence. */
    public static <T> PatternIndex<T> of(List<Entry<T>> entries) {
        List<T> values = new ArrayList<>();
        for (Entry<T> entry : entries) {
            values.add(entry.value());
        }
        return new PatternIndex<>(new SegmentTree(entries), List.copyOf(values));
    }

    /** The same index with other values. */
    public <U> PatternIndex<U> map(Function<T, U> mapper) {
        return new PatternIndex<>(tree, List.copyOf(values.stream().map(mapper).toList()));
    }

    /** Every value, in order of precedence. */
    public List<T> values() {
        return values;
    }

    /** The match with the highest precedence. */
    public @Nullable T first(String method, RoutePath path) {
        int position = tree.first(VerbMask.of(method), path);
        return position == SegmentTree.NONE ? null : values.get(position);
    }

    /** The match with the highest precedence, and its captures. */
    public @Nullable Match<T> match(String method, RoutePath path) {
        int position = tree.first(VerbMask.of(method), path);
        return position == SegmentTree.NONE ? null : new Match<>(values.get(position), tree.captures(position, path));
    }

    /** Every match, in order of precedence. */
    public List<T> all(String method, RoutePath path) {
        return all(VerbMask.of(method), path);
    }

    /** Every match for any method, in order of precedence. */
    public List<T> all(RoutePath path) {
        return all(VerbMask.ALL, path);
    }

    private List<T> all(int verbs, RoutePath path) {
        if (values.isEmpty()) {
            return List.of();
        }
        BitSet positions = tree.all(verbs, path);
        if (positions == null) {
            return List.of();
        }
        List<T> matches = new ArrayList<>(4);
        for (int i = positions.nextSetBit(0); i >= 0; i = positions.nextSetBit(i + 1)) {
            matches.add(values.get(i));
        }
        return matches;
    }
}
