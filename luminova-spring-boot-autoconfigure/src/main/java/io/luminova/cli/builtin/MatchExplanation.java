package io.luminova.cli.builtin;

import static java.util.Objects.requireNonNull;

import io.luminova.cli.terminal.Columns;
import io.luminova.routing.TrailingSlash;
import io.luminova.routing.pattern.Capture;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.pattern.RoutePatternException;
import io.luminova.routing.pattern.WrittenSegments;
import io.luminova.routing.table.GuardUse;
import io.luminova.routing.table.MiddlewareMatch;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.Precedence;
import io.luminova.routing.table.RouteConditions;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import io.luminova.text.BoundedRegex;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says where a request goes and why, from the same lookups that serve it. */
final class MatchExplanation {
    private static final int MOST_NEIGHBOURS = 5;
    private static final int LABEL_WIDTH = 12;

    private final RouteTable table;
    private final RequestLine request;
    private final String method;
    private final RoutePath path;
    private final @Nullable TrailingSlash trailingSlash;
    private final List<String> lines = new ArrayList<>();

    /** The named guards of the route that wins. */
    private List<GuardUse> guards = List.of();

    MatchExplanation(RouteTable table, RequestLine request, @Nullable TrailingSlash trailingSlash) {
        this.table = table;
        this.request = request;
        this.method = request.method();
        this.path = request.path();
        this.trailingSlash = trailingSlash;
    }

    List<String> lines() {
        add("Request", method + " " + path + (request.base().isEmpty() ? "" : ", below " + request.base()));
        try {
            route();
            middleware("Before", table.before());
            namedGuards();
            middleware("After", table.after());
            if (!table.always().values().isEmpty()) {
                middleware("Always", table.always());
            }
            errorHandlers();
        } catch (BoundedRegex.BudgetExceededException e) {
            add("Answer", "400: a regular expression runs out of steps on this path.");
        }
        lines.addAll(List.of("", RouteLabels.UNSEEN));
        return lines;
    }

    private void route() {
        if (!path.isRoutable()) {
            add("Route", "None (404): a path with an empty, \".\" or \"..\" segment matches no route.");
            return;
        } else if (path.hasTrailingSlash() && trailingSlash == TrailingSlash.STRICT) {
            add("Route", "None (404): the path ends in a slash, and luminova.routing.trailing-slash is strict.");
            return;
        }
        List<RouteDefinition> matches = table.routes().all(method, path);
        List<RouteDefinition> known = table.routes().all(path);
        if (!matches.isEmpty()) {
            winner(matches);
        } else if (!known.isEmpty()) {
            add(
                    "Route",
                    method.equals("OPTIONS")
                            ? "None: OPTIONS is answered with the methods of the path."
                            : "None (405): the path is known under other methods only.");
        } else {
            add("Route", "None (404).");
        }
        List<List<String>> others = table.routes().values().stream()
                .filter(route -> !matches.contains(route) && route.pattern().matches(path))
                .map(route ->
                        row(route, known.contains(route) ? "not for " + method : "outside its prefix " + route.scope()))
                .toList();
        add("Ruled out", others);
        if (known.isEmpty()) {
            add(
                    "Nearest",
                    NearestRoutes.of(table, method, path).stream()
                            .limit(MOST_NEIGHBOURS)
                            .map(near -> row(near.route(), near.reason()))
                            .toList());
        }
    }

    private void winner(List<RouteDefinition> matches) {
        RouteDefinition winner = matches.get(0);
        guards = winner.guards();
        add("Route", RouteLabels.pattern(winner) + (winner.name().isEmpty() ? "" : ", named " + winner.name()));
        add("Handler", winner.target().describe());
        if (winner.isConditional()) {
            add(
                    "Only if",
                    "The request fits: " + RouteLabels.conditions(winner) + ". Otherwise "
                            + (matches.size() > 1
                                    ? "the next route that fits gets it."
                                    : "the answer is " + refusals(winner.conditions()) + "."));
        }
        if (path.hasTrailingSlash() && trailingSlash != TrailingSlash.MATCH) {
            add(
                    "Slash",
                    (trailingSlash == null ? "With Spring Security, the" : "The")
                            + " answer is a redirect (308) to the path without its final slash.");
        }
        @Nullable String[] values = requireNonNull(winner.pattern().match(path));
        List<Capture> captures = winner.pattern().captures();
        add(
                "Captures",
                IntStream.range(0, values.length)
                        .mapToObj(i -> List.of(captures.get(i).key() + " = "
                                + (values[i] == null ? "(missing)" : "\"" + values[i] + "\"")))
                        .toList());
        add(
                "Beats",
                matches.stream()
                        .skip(1)
                        .map(loser -> row(loser, reason(winner, loser)))
                        .toList());
    }

    private static String refusals(RouteConditions conditions) {
        return conditions.isBeyondMediaTypes() ? "400, 404, 415 or 406, as in Spring" : "415 or 406";
    }

    private String reason(RouteDefinition winner, RouteDefinition loser) {
        if (RoutePattern.BY_RANK.compare(winner.pattern(), loser.pattern()) != 0) {
            return rankReason(
                    WrittenSegments.of(winner.pattern().source()),
                    WrittenSegments.of(loser.pattern().source()));
        } else if (Precedence.RANKING.compare(winner, loser) != 0 && !winner.takesRequestsOf(loser)) {
            return "the conditions decide: " + RouteLabels.conditions(loser.isConditional() ? loser : winner);
        } else if (Precedence.RANKING.compare(winner, loser) != 0) {
            return "equal rank, and a named method beats ANY";
        } else if (!winner.pattern().equals(loser.pattern())) {
            return "equal rank: only the tie-break decides";
        } else if (winner.isConditional()) {
            String what = winner.conditions().isBeyondMediaTypes()
                            || loser.conditions().isBeyondMediaTypes()
                    ? "conditions"
                    : "media types";
            return loser.isConditional()
                    ? "the " + what + " decide: " + RouteLabels.conditions(loser)
                    : "it gets the other " + (what.equals("conditions") ? "requests" : what);
        }
        return winner.target().equals(loser.target()) ? "the same handler" : "a route for HEAD beats one for GET";
    }

    private String rankReason(List<String> winner, List<String> loser) {
        for (int i = 0; i < Math.max(winner.size(), loser.size()); i++) {
            if (i >= winner.size() || i >= loser.size() || !hasEqualRank(winner.get(i), loser.get(i))) {
                return "segment " + (i + 1) + ": " + segment(winner, i) + " ranks above " + segment(loser, i);
            }
        }
        return "it is less specific";
    }

    private static String segment(List<String> segments, int index) {
        return index < segments.size() ? segments.get(index) : "the pattern's end";
    }

    private boolean hasEqualRank(String a, String b) {
        try {
            return RoutePattern.BY_RANK.compare(
                            table.parser().parse(a), table.parser().parse(b))
                    == 0;
        } catch (RoutePatternException needsItsNeighbours) {
            return a.equals(b);
        }
    }

    private void middleware(String label, PatternIndex<RouteDefinition> index) {
        List<RouteDefinition> running = MiddlewareMatch.find(index, Function.identity(), method, path).stream()
                .map(MiddlewareMatch::middleware)
                .distinct()
                .toList();
        List<List<String>> rows = new ArrayList<>();
        List<Target> turns = new ArrayList<>();
        for (RouteDefinition middleware : running) {
            boolean again = turns.contains(middleware.target());
            if (!again) {
                turns.add(middleware.target());
            }
            rows.add(numbered(
                    again ? "" : turns.size() + ".",
                    row(middleware, again ? "runs again only if it reads the path" : RouteLabels.guards(middleware))));
        }
        for (RouteDefinition middleware : index.all(method, path)) {
            if (!running.contains(middleware)) {
                rows.add(numbered(
                        "-",
                        row(
                                middleware,
                                "skipped: "
                                        + RouteLabels.listed(
                                                "except",
                                                middleware.except().stream()
                                                        .filter(except -> except.matches(path))
                                                        .toList()))));
            }
        }
        add(label, rows.isEmpty() ? List.of(List.of("No middleware.")) : rows);
    }

    private void errorHandlers() {
        List<List<String>> rows = new ArrayList<>();
        Set<Target> seen = new HashSet<>();
        for (RouteDefinition handler : table.errors()
                .all(method, path.isRoutable() ? path : path.readings().get(0))) {
            if (seen.add(handler.target())) {
                rows.add(numbered(seen.size() + ".", row(handler, RouteLabels.errors(handler))));
            }
        }
        add("On error", rows.isEmpty() ? List.of(List.of("No handler of a scope, so the default applies.")) : rows);
    }

    private static List<String> row(RouteDefinition definition, String note) {
        return List.of(RouteLabels.pattern(definition), RouteLabels.handler(definition.target()), note);
    }

    private void namedGuards() {
        List<List<String>> rows = new ArrayList<>();
        for (GuardUse use : guards) {
            Target guard = table.named().declared().get(use.name());
            rows.add(List.of(
                    (rows.size() + 1) + ".", use.toString(), guard == null ? "built in" : RouteLabels.handler(guard)));
        }
        add("Guarded", rows);
    }

    private static List<String> numbered(String number, List<String> row) {
        return Stream.concat(Stream.of(number), row.stream()).toList();
    }

    private void add(String label, String text) {
        add(label, List.of(List.of(text)));
    }

    private void add(String label, List<List<String>> rows) {
        List<String> aligned = Columns.align(rows);
        for (int i = 0; i < aligned.size(); i++) {
            String front = i == 0 ? label : "";
            lines.add(front + " ".repeat(LABEL_WIDTH - front.length()) + aligned.get(i));
        }
    }
}
