package io.luminova.cli.builtin;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.Segment;
import io.luminova.routing.pattern.WrittenSegments;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.text.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds the routes that a path with no route was probably meant for. */
final class NearestRoutes {
    /**
     * A route that misses the path.
     *
     * @param score the higher, the more of the path it fits
     */
    record NearMiss(RouteDefinition route, int score, String reason) {}

    private NearestRoutes() {}

    /** The routes that come closest to the path. */
    static List<NearMiss> of(RouteTable table, String method, RoutePath path) {
        // Split as the steps see it, with an encoded slash inside its segment.
        List<String> segments = Stream.of(path.text().split("/", -1)).skip(1).toList();
        List<NearMiss> misses = table.routes().values().stream()
                .filter(route -> !route.pattern().matches(path))
                .map(route -> miss(route, segments, path.segments()))
                .filter(miss -> miss.score() > 0)
                .toList();
        int best = misses.stream().mapToInt(NearMiss::score).max().orElse(0);
        return misses.stream()
                .filter(miss -> miss.score() == best)
                .sorted(Comparator.comparing(miss -> !miss.route().accepts(method)))
                .toList();
    }

    private static NearMiss miss(RouteDefinition route, List<String> segments, List<String> shown) {
        List<Segment> steps = route.pattern().steps();
        int score = steps.size() == segments.size() ? 0 : -1;
        String reason = null;
        for (int i = 0; i < Math.min(steps.size(), segments.size()); i++) {
            Segment step = steps.get(i);
            String segment = segments.get(i);
            boolean literal = step.kind() == Segment.Kind.LITERAL;
            if (step.kind() != Segment.Kind.REST && step.matches(segment, 0, segment.length())) {
                score += literal ? 4 : 1;
            } else if (reason != null) {
                return new NearMiss(route, 0, reason);
            } else if (step.kind() == Segment.Kind.REST) {
                return new NearMiss(route, score, "the path does not fit from segment " + (i + 1) + " on");
            } else {
                reason = "segment " + (i + 1) + ": \"" + shown.get(i) + "\" is not " + written(route, i);
                score += !literal
                        ? 0
                        : Spelling.nearest(segment, List.of(step.leadingText())).isPresent() ? 3 : -2;
            }
        }
        return new NearMiss(
                route,
                score,
                reason != null
                        ? reason
                        : steps.size() < segments.size() ? "the path is longer" : "the path is shorter");
    }

    private static String written(RouteDefinition route, int index) {
        List<String> written = WrittenSegments.of(route.pattern().source());
        return index < written.size() ? written.get(index) : "what the pattern has there";
    }
}
