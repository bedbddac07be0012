package io.luminova.routing.table;

import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.RouteDefinition.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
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
                index(definitions, Kind.ROUTE),
                index(definitions, Kind.BEFORE),
                index(definitions, Kind.AFTER),
                index(definitions, Kind.ERROR),
                commands,
                parser);
    }

    /** The HTTP definitions of every kind. */
    public List<RouteDefinition> definitions() {
        List<RouteDefinition> all = new ArrayList<>(routes.values());
        all.addAll(before.values());
        all.addAll(after.values());
        all.addAll(errors.values());
        return Collections.unmodifiableList(all);
    }

    private static PatternIndex<RouteDefinition> index(List<RouteDefinition> definitions, Kind kind) {
        List<RouteDefinition> own = new ArrayList<>();
        for (RouteDefinition definition : definitions) {
            if (definition.kind() == kind) {
                own.add(definition);
            }
        }
        if (own.size() > 1) {
            own.sort(Precedence.of(kind));
        }
        List<PatternIndex.Entry<RouteDefinition>> entries = new ArrayList<>();
        for (RouteDefinition definition : own) {
            entries.add(
                    new PatternIndex.Entry<>(definition, definition.verbs(), definition.lead(), condition(definition)));
        }
        return PatternIndex.of(entries);
    }

    private static @Nullable Predicate<RoutePath> condition(RouteDefinition definition) {
        PrefixScope scope = definition.scope();
        if (!definition.lead().equals(definition.pattern()) || definition.needsFinalSlash()) {
            return definition::covers;
        }
        return scope == null || scope.surelyCovers(definition.pattern()) ? null : scope::covers;
    }
}
