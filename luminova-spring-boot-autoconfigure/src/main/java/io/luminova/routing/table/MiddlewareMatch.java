package io.luminova.routing.table;

import io.luminova.routing.pattern.RoutePath;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * Middleware whose pattern matches a request, as a lookup returns it.
 *
 * @param reading the reading of the path that its pattern matches
 */
public record MiddlewareMatch<T>(T middleware, RoutePath reading) {
    /** In order of turn, for every reading of the path: what guards a path must guard all of its spellings. */
    public static <T> List<MiddlewareMatch<T>> find(
            PatternIndex<T> index, Function<T, RouteDefinition> definition, String method, RoutePath path) {
        // Some handlers read the method in any case.
        String verb = VerbMask.isListed(method) ? method : method.toUpperCase(Locale.ROOT);
        if (path.isClean()) {
            List<T> found = index.all(verb, path);
            return found.isEmpty()
                    ? List.of()
                    : found.stream()
                            .filter(middleware -> definition.apply(middleware).except().stream()
                                    .noneMatch(except -> except.matches(path)))
                            .map(middleware -> new MiddlewareMatch<>(middleware, path))
                            .toList();
        }
        return path.readings().stream()
                .flatMap(reading ->
                        index.all(verb, reading).stream().map(middleware -> new MiddlewareMatch<>(middleware, reading)))
                .sorted(Comparator.comparingInt(match -> index.values().indexOf(match.middleware())))
                .toList();
    }
}
