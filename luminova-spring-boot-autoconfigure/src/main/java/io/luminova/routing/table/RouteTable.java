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
 * All that the application declares, compiled once at start-up and immutable. HTTP, commands, OpenAPI and Actuator read
 * it. Each index is in the order in which its entries are tried.
 *
 * @param parser the parser that knows the application's placeholders
 */
public record RouteTable(
        PatternIndex<RouteDefinition> routes,
        PatternIndex<RouteDefinition> before,
        PatternIndex<RouteDefinition> after,
        PatternIndex<RouteDefinition> always,
        PatternIndex<RouteDefinition> errors,
        GuardTable named,
        CommandTable commands,
        PatternParser parser) {

    /** A table without commands. */
    public static RouteTable of(List<RouteDefinition> definitions, PatternParser parser) {
        return of(definitions, GuardTable.EMPTY, new CommandTable(List.of(), List.of(), Map.of()), parser);
    }

    public static RouteTable of(
            List<RouteDefinition> definitions, GuardTable named, CommandTable commands, PatternParser parser) {
        return new RouteTable(
                index(definitions, Kind.ROUTE),
                index(definitions, Kind.BEFORE),
                index(definitions, Kind.AFTER),
                index(definitions, Kind.ALWAYS),
                index(definitions, Kind.ERROR),
                named,
                commands,
                parser);
    }

    /** The HTTP definitions of every kind. */
    public List<RouteDefinition> definitions() {
        List<RouteDefinition> all = new ArrayList<>(routes.values());
        all.addAll(middleware());
        all.addAll(errors.values());
        return Collections.unmodifiableList(all);
    }

    /** Path guards, after-middleware, and that which always runs. */
    public List<RouteDefinition> middleware() {
        List<RouteDefinition> all = new ArrayList<>(before.values());
        all.addAll(after.values());
        all.addAll(always.values());
        return Collections.unmodifiableList(all);
    }

    /** Whether a named guard is declared or used. */
    public boolean hasNamedGuards() {
        for (RouteDefinition definition : definitions()) {
            if (!definition.guards().isEmpty()) {
                return true;
            }
        }
        return !named.isEmpty();
    }

    /** The guards of contexts that have surely run before something with this pattern, which may be Spring's. */
    public List<GuardUse> contextGuards(String pattern) {
        return contextGuards(pattern, before.values());
    }

    /** The guards of contexts that have surely run before a route or middleware. */
    public List<GuardUse> contextGuards(RouteDefinition definition) {
        List<RouteDefinition> guards = before.values();
        int turn = definition.kind() == Kind.BEFORE ? guards.indexOf(definition) : guards.size();
        return contextGuards(definition.lead().source(), guards.subList(0, turn));
    }

    private static List<GuardUse> contextGuards(String pattern, List<RouteDefinition> guards) {
        return guards.stream()
                .filter(guard -> guard.target() instanceof Target.OfContext
                        && guard.lead().leadingLiterals().stream()
                                .allMatch(first -> (pattern + "/").startsWith("/" + first + "/")))
                .flatMap(guard -> guard.guards().stream())
                .toList();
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
