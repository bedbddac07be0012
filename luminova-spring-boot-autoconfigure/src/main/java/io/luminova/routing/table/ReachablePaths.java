package io.luminova.routing.table;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.PathSet;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.PatternText;
import io.luminova.routing.pattern.RoutePattern;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Works out all paths that a definition applies to, as a {@code PathSet}, for the audit and the start-up checks. Not
 * thread-safe.
 */
final class ReachablePaths {
    private final PathSet.Factory sets = new PathSet.Factory();
    private final Map<RoutePattern, Optional<PathSet>> known = new HashMap<>();
    private final PatternParser parser;

    ReachablePaths(PatternParser parser) {
        this.parser = parser;
    }

    /** The paths of its pattern that its prefix covers, or null if an automaton cannot express them. */
    @Nullable
    PathSet of(RouteDefinition definition) {
        PathSet paths = of(definition.pattern());
        PrefixScope scope = definition.scope();
        if (paths == null || scope == null || scope.surelyCovers(definition.pattern())) {
            return paths;
        }
        PathSet covered = of(scope.pattern());
        if (covered == null) {
            return null;
        }
        paths = paths.and(covered);
        for (String excluded : scope.exclude()) {
            paths = paths.minus(requireNonNull(of(parser.parsePrefix(PatternText.quote(excluded)))));
        }
        return paths;
    }

    /** Null if an automaton cannot express the pattern. */
    @Nullable
    PathSet of(RoutePattern pattern) {
        return known.computeIfAbsent(pattern, key -> Optional.ofNullable(sets.of(key)))
                .orElse(null);
    }
}
