package io.luminova.bench;

import io.jooby.Router;
import io.luminova.bench.RestTable.Sample;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteDefinition;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The bare table: from a method and a path as text to the route and its captures. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class LookupBenchmark extends SteadyState {
    @Param(RestTable.GENERATED)
    public String file;

    @Param({"203", "2030", "10150"})
    public int routes;

    private final String[] methods = new String[RestTable.SAMPLES];
    private final String[] hits = new String[RestTable.SAMPLES];
    private final String[] misses = new String[RestTable.SAMPLES];
    private PatternIndex<RouteDefinition> index;
    private JoobyTree tree;
    private int next;

    @Setup
    public void build() throws Throwable {
        RestTable table = RestTable.of(file, routes);
        index = RoutingStyle.ANNOTATED.compile(table).routes();
        tree = new JoobyTree(table);
        Sample[] samples = table.samples();
        for (int i = 0; i < samples.length; i++) {
            checkBoth(samples[i]);
            methods[i] = samples[i].row().method();
            hits[i] = samples[i].path();
            misses[i] = missBelow(methods[i], hits[i]);
        }
    }

    private void checkBoth(Sample sample) throws Throwable {
        Router.Match match = tree.find(sample.row().method(), sample.path());
        sample.expect("Jooby", match.route().getPattern(), match.pathMap());
        RoutePath path = RoutePath.parse(sample.path());
        PatternIndex.Match<RouteDefinition> found = index.match(sample.row().method(), path);
        if (found == null) {
            throw new IllegalStateException("Luminova found nothing for " + sample);
        }
        RouteDefinition route = found.value();
        String[] values = found.captures();
        Map<String, String> captures = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            captures.put(route.pattern().captures().get(i).key(), values[i]);
        }
        sample.expect("Luminova", route.pattern().source(), captures);
    }

    /** A path that fails only at its last segment, after the longest walk. */
    private String missBelow(String method, String hit) throws Throwable {
        String path = hit;
        do {
            path += "/missing";
        } while (tree.find(method, path).matches());
        if (index.first(method, RoutePath.parse(path)) != null) {
            throw new IllegalStateException("Only Luminova found a route for " + method + " " + path);
        }
        return path;
    }

    @Benchmark
    public void luminova(Blackhole sink) {
        int i = advance();
        PatternIndex.Match<RouteDefinition> match = index.match(methods[i], RoutePath.parse(hits[i]));
        sink.consume(match.value());
        sink.consume(match.captures());
    }

    @Benchmark
    public Object luminovaMiss() {
        int i = advance();
        return index.match(methods[i], RoutePath.parse(misses[i]));
    }

    @Benchmark
    public void jooby(Blackhole sink) throws Throwable {
        int i = advance();
        Router.Match match = tree.find(methods[i], hits[i]);
        sink.consume(match.route());
        sink.consume(match.pathMap());
    }

    private int advance() {
        next = (next + 1) & (RestTable.SAMPLES - 1);
        return next;
    }
}
