package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.value.Values;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that one validation has excluded, by their keys and positions from the root. */
final class ExcludedPaths {
    private final Set<List<String>> paths = new HashSet<>();
    private final Set<List<String>> parents = new HashSet<>();

    void add(List<String> path) {
        paths.add(path);
        for (int depth = 0; depth < path.size(); depth++) {
            parents.add(path.subList(0, depth));
        }
    }

    boolean contains(List<String> path) {
        return paths.contains(path);
    }

    /**
     * The value at a path without its excluded parts. It is {@link Values#ABSENT} if it is excluded itself, or has no
     * rules of its own and nothing left in it.
     */
    @Nullable
    Object removeFrom(@Nullable Object value, List<String> path, @Nullable InputShape shape) {
        if (paths.contains(path)) {
            return Values.ABSENT;
        }
        if (shape == null || !parents.contains(path)) {
            return value;
        }
        Object rest = value;
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> kept = new LinkedHashMap<>();
            map.forEach((key, part) -> InputShape.putPresent(
                    kept, String.valueOf(key), removeFromPart(part, path, String.valueOf(key), shape)));
            rest = Collections.unmodifiableMap(kept);
        } else if (value instanceof List<?> list) {
            rest = IntStream.range(0, list.size())
                    .mapToObj(i -> removeFromPart(list.get(i), path, String.valueOf(i), shape))
                    .filter(item -> item != Values.ABSENT)
                    .toList();
        }
        return Values.count(rest) == 0 && !shape.isDeclared() ? Values.ABSENT : rest;
    }

    private @Nullable Object removeFromPart(@Nullable Object part, List<String> path, String key, InputShape shape) {
        return removeFrom(part, Stream.concat(path.stream(), Stream.of(key)).toList(), shape.at(key));
    }
}
