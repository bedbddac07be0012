package io.luminova.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Prints the ratios between the routing benchmarks. JMH runs them one after another, and a shared machine's speed can
 * change by half in that time. Here they take short turns, and each ratio is taken within one round. Takes an optional
 * route file.
 */
public final class RoutingRatios {
    private static final int WARM_UP_ROUNDS = 50;
    private static final int ROUNDS = 200;
    private static final long TURN_NANOS = 20_000_000;
    private static final int BATCH = 64;

    private interface Work {
        void run() throws Throwable;
    }

    private final Blackhole sink = new Blackhole(
            "Today's password is swordfish. I understand instantiating Blackholes directly is dangerous.");
    private final Map<String, Work> contenders = new LinkedHashMap<>();
    private final Map<String, double[]> times = new LinkedHashMap<>();
    private final List<HandlerMappingBenchmark> running = new ArrayList<>();

    private RoutingRatios() {}

    public static void main(String[] args) throws Throwable {
        RoutingRatios ratios = new RoutingRatios();
        try {
            ratios.prepare(args.length > 0 ? args[0] : RestTable.GENERATED);
            ratios.measure();
            ratios.report();
        } finally {
            ratios.running.forEach(HandlerMappingBenchmark::stop);
        }
    }

    private void prepare(String file) throws Throwable {
        for (int routes : new int[] {203, 2030}) {
            for (RoutingStyle style : RoutingStyle.values()) {
                HandlerMappingBenchmark mapping = new HandlerMappingBenchmark();
                mapping.file = file;
                mapping.routes = routes;
                mapping.style = style;
                mapping.start();
                running.add(mapping);
                contenders.put(style + " " + routes, () -> mapping.getHandler(sink));
            }
        }
        for (int routes : new int[] {203, 2030, 10150}) {
            LookupBenchmark lookup = new LookupBenchmark();
            lookup.file = file;
            lookup.routes = routes;
            lookup.build();
            contenders.put("lookup " + routes, () -> lookup.luminova(sink));
            contenders.put("miss " + routes, () -> sink.consume(lookup.luminovaMiss()));
            contenders.put("Jooby " + routes, () -> lookup.jooby(sink));
        }
        System.gc();
    }

    private void measure() throws Throwable {
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (Map.Entry<String, Work> contender : contenders.entrySet()) {
                double[] own = times.computeIfAbsent(contender.getKey(), name -> new double[ROUNDS]);
                own[Math.max(0, round)] = turn(contender.getValue());
            }
        }
    }

    private static double turn(Work work) throws Throwable {
        long start = System.nanoTime();
        long calls = 0;
        while (System.nanoTime() - start < TURN_NANOS) {
            for (int i = 0; i < BATCH; i++) {
                work.run();
            }
            calls += BATCH;
        }
        return (double) (System.nanoTime() - start) / calls;
    }

    private void report() {
        times.forEach((name, nanos) -> print(name + ", ns", DoubleStream.of(nanos)));
        for (int routes : new int[] {203, 2030}) {
            ratio("SPRING " + routes, "ANNOTATED " + routes);
            ratio("CODE " + routes, "ANNOTATED " + routes);
            ratio("SCOPED " + routes, "ANNOTATED " + routes);
        }
        for (int routes : new int[] {203, 2030, 10150}) {
            ratio("Jooby " + routes, "lookup " + routes);
            ratio("miss " + routes, "lookup " + routes);
        }
        ratio("lookup 10150", "lookup 203");
    }

    private void ratio(String above, String below) {
        print(
                above + " / " + below,
                IntStream.range(0, ROUNDS).mapToDouble(round -> times.get(above)[round] / times.get(below)[round]));
    }

    private static void print(String name, DoubleStream rounds) {
        double[] sorted = rounds.sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%-32s median %9.2f, middle half %.2f to %.2f%n",
                name,
                sorted[ROUNDS / 2],
                sorted[ROUNDS / 4],
                sorted[3 * ROUNDS / 4]);
    }
}
