package io.luminova.web.middleware;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.RouteDefinition;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.util.UriUtils;

/**
 * Respells a request's path in the case of the guards' patterns, for {@code MiddlewareTable}. Where Spring is told to
 * ignore case, {@code /ADMIN} reaches what a guard on {@code /admin} is there to protect.
 */
final class CaseSpellings {
    /** The segments of each pattern, as they are written. */
    private final List<List<String>> patterns;

    CaseSpellings(Stream<RouteDefinition> middleware) {
        this.patterns = middleware
                .map(definition -> List.of(
                        (definition.lead().source() + definition.pattern().source()).split("/", -1)))
                .distinct()
                .toList();
    }

    /** The path in the case of each pattern, which leaves captures as they were sent, and last of all in lower case. */
    List<RoutePath> of(RoutePath path) {
        Stream<UnaryOperator<String>> asWritten = patterns.stream()
                .map(written -> segment -> written.stream()
                        .filter(segment::equalsIgnoreCase)
                        .findFirst()
                        .orElse(segment));
        return Stream.concat(asWritten, Stream.<UnaryOperator<String>>of(segment -> segment.toLowerCase(Locale.ROOT)))
                .map(spelling -> path.segments().stream()
                        .map(segment -> UriUtils.encode(spelling.apply(segment), UTF_8))
                        .collect(Collectors.joining("/", "/", "")))
                .distinct()
                .map(RoutePath::parse)
                .toList();
    }
}
