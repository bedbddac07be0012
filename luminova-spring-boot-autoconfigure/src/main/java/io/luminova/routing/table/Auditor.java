package io.luminova.routing.table;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.PathSet;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.table.Audit.Example;
import io.luminova.routing.table.Audit.Shadowed;
import io.luminova.routing.table.Audit.Tie;
import io.luminova.text.BoundedRegex;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out an {@code Audit}. It compares patterns as automata, and so finds for all paths at once which routes take
 * requests from which.
 */
final class Auditor {
    /** The last stands for every method that only ANY accepts. */
    private static final List<String> METHODS =
            List.of("GET", "POST", "PUT", "PATCH", "DELETE", "QUERY", "HEAD", "OPTIONS", "PROPFIND");

    /** A definition with its paths, which are null if they are not known, and its methods as bits. */
    private record Entry(
            RouteDefinition definition, @Nullable PathSet paths, int verbs) {}

    private final RouteTable table;
    private final ReachablePaths reach;
    private final List<Shadowed> shadowed = new ArrayList<>();
    private final List<Tie> ties = new ArrayList<>();
    private final List<RouteDefinition> unanalysed = new ArrayList<>();

    Auditor(RouteTable table) {
        this.table = table;
        this.reach = new ReachablePaths(table.parser());
    }

    Audit audit() {
        List<Entry> routes = table.routes().values().stream().map(this::entry).toList();
        List<Entry> alive = new ArrayList<>();
        for (Entry route : routes) {
            if (route.paths() != null) {
                // A route that never wins is left out: the routes that beat it beat the later ones too.
                List<Entry> rivals = alive.stream()
                        .filter(earlier -> sharesRequests(earlier, route))
                        .toList();
                if (canWin(route, rivals)) {
                    alive.add(route);
                    findTies(route, rivals);
                }
            }
        }
        List<RouteDefinition> idle = table.middleware().stream()
                .map(this::entry)
                .filter(middleware -> middleware.paths() != null
                        && routes.stream().noneMatch(route -> sharesRequests(middleware, route)))
                .map(Entry::definition)
                .toList();
        return new Audit(List.copyOf(shadowed), List.copyOf(ties), idle, List.copyOf(unanalysed));
    }

    private Entry entry(RouteDefinition definition) {
        PathSet paths = reach.of(definition);
        for (RoutePattern except : definition.except()) {
            PathSet skipped = reach.of(except);
            paths = paths == null || skipped == null ? null : paths.minus(skipped);
        }
        if (paths == null) {
            unanalysed.add(definition);
        }
        return new Entry(definition, paths, VerbMask.of(definition.verbs()));
    }

    /** Exact if the paths of both are known. Otherwise it is true unless that can be ruled out. */
    private static boolean sharesRequests(Entry a, Entry b) {
        return (a.verbs() & b.verbs()) != 0
                && mayOverlap(a, b)
                && (a.paths() == null || b.paths() == null || a.paths().meets(b.paths()));
    }

    private static boolean mayOverlap(Entry a, Entry b) {
        try {
            return a.definition().lead().mayOverlap(b.definition().lead());
        } catch (BoundedRegex.BudgetExceededException e) {
            return true;
        }
    }

    private boolean canWin(Entry route, List<Entry> rivals) {
        RouteDefinition definition = route.definition();
        Set<RouteDefinition> takers = new LinkedHashSet<>();
        List<String> methods = methods(route.verbs());
        for (String method : methods) {
            if (!leftTo(definition, requireNonNull(route.paths()), method, rivals, takers::add)
                    .isEmpty()) {
                return true;
            }
        }
        RouteDefinition first = takers.stream().findFirst().orElse(null);
        Example example = first == null
                ? null
                : confirmed(
                        first,
                        definition,
                        methods.get(0),
                        requireNonNull(route.paths()).and(requireNonNull(reach.of(first))));
        shadowed.add(new Shadowed(definition, List.copyOf(takers), example));
        return false;
    }

    private void findTies(Entry route, List<Entry> rivals) {
        RouteDefinition loser = route.definition();
        for (int i = 0; i < rivals.size(); i++) {
            Entry rival = rivals.get(i);
            RouteDefinition winner = rival.definition();
            // With one pattern, they differ on purpose: in conditions, or as HEAD beside GET.
            if (Precedence.RANKING.compare(winner, loser) != 0
                    || winner.target().equals(loser.target())
                    || winner.pattern().equals(loser.pattern())
                    || !winner.conditions().agreesBeyondMediaTypes(loser.conditions())
                    || differ(winner.consumes(), loser.consumes())
                    || differ(winner.produces(), loser.produces())) {
                continue;
            }
            PathSet shared = requireNonNull(route.paths()).and(requireNonNull(rival.paths()));
            for (String method : methods(route.verbs() & rival.verbs())) {
                PathSet contested = leftTo(winner, shared, method, rivals.subList(0, i), taker -> {});
                if (!contested.isEmpty()) {
                    ties.add(new Tie(winner, loser, confirmed(winner, loser, method, contested)));
                    break;
                }
            }
        }
    }

    /** Whether two lists of media types surely have none in common. */
    private static boolean differ(List<String> a, List<String> b) {
        return !a.isEmpty()
                && !b.isEmpty()
                && Stream.concat(a.stream(), b.stream()).noneMatch(type -> type.contains("*") || type.contains("!"))
                && a.stream().noneMatch(type -> b.stream().anyMatch(type::equalsIgnoreCase));
    }

    /** The given paths, less those that routes of higher precedence take. */
    private static PathSet leftTo(
            RouteDefinition route,
            PathSet paths,
            String method,
            List<Entry> earlier,
            Consumer<RouteDefinition> takers) {
        PathSet left = paths;
        for (Entry rival : earlier) {
            PathSet taken = requireNonNull(rival.paths());
            if (rival.definition().accepts(method) && takesFrom(rival.definition(), route) && left.meets(taken)) {
                takers.accept(rival.definition());
                left = left.minus(taken);
            }
        }
        return left;
    }

    /** Whether one route takes requests from the other. An alias of the same handler does not count. */
    private static boolean takesFrom(RouteDefinition earlier, RouteDefinition route) {
        boolean twins = earlier.pattern().equals(route.pattern())
                && earlier.verbs().equals(route.verbs())
                && earlier.target().mayDifferByCondition(route.target());
        return earlier.takesRequestsOf(route) && !earlier.target().equals(route.target()) && !twins;
    }

    /** An example from the paths, if the table's own lookup agrees that both match it and the winner comes first. */
    private @Nullable Example confirmed(RouteDefinition winner, RouteDefinition loser, String method, PathSet paths) {
        String example = paths.example();
        if (example == null) {
            return null;
        }
        RoutePath path = RoutePath.parse(example);
        try {
            List<RouteDefinition> matches = table.routes().all(method, path);
            boolean agrees = path.isRoutable()
                    && matches.contains(winner)
                    && matches.indexOf(loser) > matches.indexOf(winner)
                    && matches.stream()
                            .takeWhile(match -> !match.equals(winner))
                            .noneMatch(match -> takesFrom(match, winner));
            return agrees ? new Example(method, example) : null;
        } catch (BoundedRegex.BudgetExceededException e) {
            return null;
        }
    }

    private static List<String> methods(int verbs) {
        return METHODS.stream()
                .filter(method -> (VerbMask.of(method) & verbs) != 0)
                .toList();
    }
}
