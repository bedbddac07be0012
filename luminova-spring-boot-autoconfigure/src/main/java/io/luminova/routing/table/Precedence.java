package io.luminova.routing.table;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.RoutePattern;
import java.util.Comparator;

/**
 * The orders in which routes, middleware and error handlers are tried, by which the table is sorted at start-up. None
 * depends on the order of declaration.
 */
public final class Precedence {
    /** Puts the more specific route first. Routes that it finds equal are ordered by a tie-break. */
    public static final Comparator<RouteDefinition> RANKING = Precedence::compareRanks;

    private Precedence() {}

    /** The whole order for definitions of one kind. Only the kinds that an application has are linked at start-up. */
    static Comparator<RouteDefinition> of(RouteDefinition.Kind kind) {
        Comparator<RouteDefinition> order = switch (kind) {
            case ROUTE -> Precedence::compareRoutes;
            case BEFORE ->
                Comparator.comparingInt(RouteDefinition::order)
                        .thenComparing(narrowest().reversed())
                        .thenComparing(guard -> !(guard.target() instanceof Target.OfContext));
            case AFTER, ALWAYS ->
                Comparator.comparingInt(RouteDefinition::order).thenComparing(narrowest());
            case ERROR ->
                narrowest()
                        .thenComparingInt(RouteDefinition::order)
                        .thenComparing(handler -> handler.verbs().contains(Verb.ANY));
        };
        return order.thenComparing(Precedence::compareTexts);
    }

    private static int compareRanks(RouteDefinition a, RouteDefinition b) {
        int order = RoutePattern.BY_RANK.compare(a.lead(), b.lead());
        return order != 0
                ? order
                : Boolean.compare(a.verbs().contains(Verb.ANY), b.verbs().contains(Verb.ANY));
    }

    /** Of routes with one pattern, that comes first which asks for a final slash, for HEAD or for a condition. */
    private static int compareRoutes(RouteDefinition a, RouteDefinition b) {
        int order = compareRanks(a, b);
        order = order != 0 ? order : RoutePattern.TIE_BREAK.compare(a.lead(), b.lead());
        order = order != 0 ? order : Boolean.compare(b.needsFinalSlash(), a.needsFinalSlash());
        order = order != 0
                ? order
                : Boolean.compare(b.verbs().contains(Verb.HEAD), a.verbs().contains(Verb.HEAD));
        return order != 0 ? order : Boolean.compare(b.isConditional(), a.isConditional());
    }

    private static Comparator<RouteDefinition> narrowest() {
        return Comparator.comparing(RouteDefinition::lead, RoutePattern.NARROWEST);
    }

    /** Settles what is still tied, so that every start gives the same order. */
    private static int compareTexts(RouteDefinition a, RouteDefinition b) {
        int order = a.target().describe().compareTo(b.target().describe());
        order = order != 0 ? order : a.pattern().source().compareTo(b.pattern().source());
        order = order != 0 ? order : a.methods().compareTo(b.methods());
        return order != 0 ? order : (a.conditions() + " " + a.scope()).compareTo(b.conditions() + " " + b.scope());
    }
}
