package io.luminova.routing.table;

import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.RouteDefinition.Kind;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the application declares, compiled. Each index is in the order in which its entries get their turn.
 *
 * @param parser the parser that knows the application's placeholders
 */
public record RouteTable(
        PatternIndex<RouteDefinition> routes,
        PatternIndex<RouteDefinition> before,
        PatternIndex<RouteDefinition> after,
        PatternIndex<RouteDefinition> errors,
        CommandTable commands,
        PatternParser parser) {

    /** A table without commands. */
    public static RouteTable of(List<RouteDefinition> definitions, PatternParser parser) {
        return of(definitions, new CommandTable(List.of(), List.of(), Map.of()), parser);
    }

    public static RouteTable of(List<RouteDefinition> definitions, CommandTable commands, PatternParser parser) {
        return new RouteTable(
                index(definitions, Kind.ROUTE, Precedence.ROUTES),
                index(definitions, Kind.BEFORE, Precedence.BEFORE),
                index(definitions, Kind.AFTER, Precedence.AFTER),
                index(definitions, Kind.ERROR, Precedence.ERRORS),
                commands,
                parser);
    }

    /** The HTTP definitions of every kind. */
    public List<RouteDefinition> definitions() {
        return Stream.of(routes, before, after, errors)
                .flatMap(index -> index.values().stream())
                .toList();
    }

    private static PatternIndex<RouteDefinition> index(
            List<RouteDefinition> definitions, Kind kind, Comparator<RouteDefinition> order) {
        return PatternIndex.of(definitions.stream()
                .filter(definition -> definition.kind() == kind)
                .sorted(order)
                .map(definition -> new PatternIndex.Entry<>(
                        definition, definition.verbs(), definition.lead(), condition(definition)))
                .toList());
    }

    private static @Nullable Predicate<RoutePath> condition(RouteDefinition definition) {
        PrefixScope scope = definition.scope();
        if (!definition.lead().equals(definition.pattern()) || definition.needsFinalSlash()) {
            return definition::covers;
        }
        return scope == null || scope.surelyCovers(definition.pattern()) ? null : scope::covers;
    }
}
