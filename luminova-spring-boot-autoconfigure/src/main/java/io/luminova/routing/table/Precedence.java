package io.luminova.routing.table;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.RoutePattern;
import java.util.Comparator;

/** The orders in which definitions get their turn. None of them depends on the order of declaration. */
public final class Precedence {
    /** The ranking proper. Routes that it leaves equal are settled only by a tie-break. */
    public static final Comparator<RouteDefinition> RANKING = Comparator.comparing(
                    RouteDefinition::lead, RoutePattern.BY_RANK)
            .thenComparing(route -> route.verbs().contains(Verb.ANY));

    private static final Comparator<RouteDefinition> NARROWEST =
            Comparator.comparing(RouteDefinition::lead, RoutePattern.NARROWEST);

    private static final Comparator<RouteDefinition> LAST_RESORT = Comparator.<RouteDefinition, String>comparing(
                    definition -> definition.target().describe())
            .thenComparing(definition -> definition.pattern().source())
            .thenComparing(RouteDefinition::methods)
            .thenComparing(definition -> definition.conditions() + " " + definition.scope());

    static final Comparator<RouteDefinition> ROUTES = RANKING.thenComparing(
                    RouteDefinition::lead, RoutePattern.TIE_BREAK)
            .thenComparing(route -> !route.needsFinalSlash())
            .thenComparing(route -> !route.verbs().contains(Verb.HEAD))
            .thenComparing(route -> !route.isConditional())
            .thenComparing(LAST_RESORT);

    static final Comparator<RouteDefinition> BEFORE = Comparator.comparingInt(RouteDefinition::order)
            .thenComparing(NARROWEST.reversed())
            .thenComparing(LAST_RESORT);

    static final Comparator<RouteDefinition> AFTER = Comparator.comparingInt(RouteDefinition::order)
            .thenComparing(NARROWEST)
            .thenComparing(LAST_RESORT);

    static final Comparator<RouteDefinition> ERRORS = NARROWEST
            .thenComparingInt(RouteDefinition::order)
            .thenComparing(handler -> handler.verbs().contains(Verb.ANY))
            .thenComparing(LAST_RESORT);

    private Precedence() {}
}
