package io.luminova.routing.table;

import io.luminova.routing.pattern.PathSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds, at start-up, definitions that contradict each other or can never apply. Each is a mistake that stops the
 * start.
 */
public final class TableCheck {
    private final RouteTable table;
    private final Consumer<Mistake> mistakes;
    private @Nullable ReachablePaths reach;

    private TableCheck(RouteTable table, Consumer<Mistake> mistakes) {
        this.table = table;
        this.mistakes = mistakes;
    }

    public static void run(RouteTable table, Consumer<Mistake> mistakes) {
        TableCheck check = new TableCheck(table, mistakes);

        Map<Object, List<RouteDefinition>> byScope = new HashMap<>();
        Map<Object, List<RouteDefinition>> byName = new HashMap<>();
        for (RouteDefinition definition : table.definitions()) {
            check.reachable(definition);
        }
        check.routesDiffer((first, second) -> !first.target().mayDifferByCondition(second.target()));
        for (RouteDefinition handler : table.errors().values()) {
            for (RouteDefinition other : earlier(byScope, List.of(handler.lead(), handler.order()), handler)) {
                check.handlersDiffer(other, handler);
            }
        }
        for (RouteDefinition route : table.routes().values()) {
            if (!route.name().isEmpty()) {
                for (RouteDefinition other : earlier(byName, route.name(), route)) {
                    check.sharedName(other, route);
                }
            }
        }
    }

    /** Checks the routes that {@link #run} has let pass for their annotations, once their custom conditions are known. */
    public static void run(
            RouteTable table, Function<RouteDefinition, @Nullable Object> condition, Consumer<Mistake> mistakes) {
        new TableCheck(table, mistakes)
                .routesDiffer((first, second) -> first.target().mayDifferByCondition(second.target())
                        && Objects.equals(condition.apply(first), condition.apply(second)));
    }

    private void routesDiffer(BiPredicate<RouteDefinition, RouteDefinition> compared) {
        Map<Object, List<RouteDefinition>> byPattern = new HashMap<>();
        for (RouteDefinition route : table.routes().values()) {
            for (RouteDefinition other : earlier(byPattern, route.pattern(), route)) {
                if (compared.test(other, route)) {
                    routesDiffer(other, route);
                }
            }
        }
    }

    /** Files a definition under a key, and returns those of other handlers that were filed there before. */
    private static List<RouteDefinition> earlier(
            Map<Object, List<RouteDefinition>> filed, Object key, RouteDefinition definition) {
        List<RouteDefinition> all = filed.computeIfAbsent(key, unused -> new ArrayList<>());
        List<RouteDefinition> others = new ArrayList<>();
        for (RouteDefinition other : all) {
            if (!other.target().equals(definition.target())) {
                others.add(other);
            }
        }
        all.add(definition);
        return others;
    }

    private void reachable(RouteDefinition definition) {
        PrefixScope scope = definition.scope();
        if (scope == null || scope.surelyCovers(definition.pattern())) {
            return;
        }
        PathSet paths = definition.pattern().isLiteral() ? null : reach().of(definition);
        if (definition.pattern().isLiteral()
                || !scope.pattern().mayOverlap(definition.pattern())
                || (paths != null && paths.isEmpty())) {
            mistakes.accept(
                    definition.mistake(
                            "Its prefix " + scope + " covers none of its paths.",
                            "Write the whole path in the pattern, or set relative = true on @Prefix to have the prefix prepended."));
        }
    }

    private void routesDiffer(RouteDefinition first, RouteDefinition second) {
        if (first.needsFinalSlash() == second.needsFinalSlash()
                && first.conditions().agreesBeyondMediaTypes(second.conditions())
                && shareMediaType(first.consumes(), second.consumes())
                && shareMediaType(first.produces(), second.produces())
                && shareRequests(first, second)) {
            mistakes.accept(
                    second.mistake(
                            first.target().describe() + " has the same method and pattern (\"" + first.pattern()
                                    + "\").",
                            "Remove one of them, or tell them apart by pattern, method, params, headers, consumes, produces or version."));
        }
    }

    private void handlersDiffer(RouteDefinition first, RouteDefinition second) {
        if (first.pattern().equals(second.pattern()) && shareRequests(first, second)) {
            mistakes.accept(second.mistake(
                    first.target().describe() + " is declared in the same way as the error handler of this scope.",
                    "Keep one of them, or give one a narrower pattern."));
        }
    }

    private void sharedName(RouteDefinition first, RouteDefinition second) {
        if (!first.pattern().equals(second.pattern())) {
            mistakes.accept(second.mistake(
                    first.target().describe() + " also has the name \"" + first.name() + "\".", "Rename one of them."));
        }
    }

    private static boolean shareMediaType(List<String> first, List<String> second) {
        return (first.isEmpty() && second.isEmpty())
                || first.stream().anyMatch(type -> second.stream().anyMatch(type::equalsIgnoreCase));
    }

    private boolean shareRequests(RouteDefinition first, RouteDefinition second) {
        if (Collections.disjoint(first.verbs(), second.verbs())) {
            return false;
        } else if (Objects.equals(first.scope(), second.scope())) {
            return true;
        }
        PathSet a = reach().of(first);
        PathSet b = reach().of(second);
        return a == null || b == null || !a.and(b).isEmpty();
    }

    /** Most applications need no automaton, and then do not pay for one. */
    private ReachablePaths reach() {
        if (reach == null) {
            reach = new ReachablePaths(table.parser());
        }
        return reach;
    }
}
