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
        for (int depth = 1; depth < path.size(); depth++) {
            parents.add(path.subList(0, depth));
        }
    }

    boolean contains(List<String> path) {
        return paths.contains(path);
    }

    /** The value at a path without its excluded parts, or {@link Values#ABSENT} if it is excluded itself. */
    @Nullable
    Object removeFrom(@Nullable Object value, List<String> path) {
        if (paths.contains(path)) {
            return Values.ABSENT;
        }
        if (parents.contains(path) && value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> kept = new LinkedHashMap<>();
            map.forEach((key, part) ->
                    InputShape.putPresent(kept, String.valueOf(key), removeFrom(part, below(path, key))));
            return Collections.unmodifiableMap(kept);
        }
        if (parents.contains(path) && value instanceof List<?> list) {
            return IntStream.range(0, list.size())
                    .mapToObj(i -> removeFrom(list.get(i), below(path, i)))
                    .filter(item -> item != Values.ABSENT)
                    .toList();
        }
        return value;
    }

    private static List<String> below(List<String> path, Object step) {
        return Stream.concat(path.stream(), Stream.of(String.valueOf(step))).toList();
    }
}
