package io.luminova.routing.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The findings of the command {@code luminova audit}: what is suspect in a table, though it does not stop the start.
 *
 * @param idle middleware that covers no route
 * @param unanalysed definitions with a pattern that no automaton can express; nothing is claimed about them
 */
public record Audit(
        List<Shadowed> shadowed, List<Tie> ties, List<RouteDefinition> idle, List<RouteDefinition> unanalysed) {
    /**
     * A request that the table has been asked about.
     *
     * @param path encoded
     */
    public record Example(String method, String path) {
        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    /**
     * A route that can never win.
     *
     * @param by the routes that take its requests; none if it matches no path at all
     * @param example a request that it matches and that the first of those wins; null if the table confirmed none
     */
    public record Shadowed(
            RouteDefinition route,
            List<RouteDefinition> by,
            @Nullable Example example) {}

    /**
     * Two routes of equal rank that share requests.
     *
     * @param example a request that both match and the winner gets; null if the table confirmed none
     */
    public record Tie(
            RouteDefinition winner,
            RouteDefinition loser,
            @Nullable Example example) {}

    /** Examines a table. */
    public static Audit of(RouteTable table) {
        return new Auditor(table).audit();
    }

    public int findings() {
        return shadowed.size() + ties.size() + idle.size();
    }
}
