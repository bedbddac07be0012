package io.luminova.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.infra.Blackhole;

/** Prints the ratios between the routing benchmarks, from short {@link Rounds}. Takes an optional route file. */
public final class RoutingRatios {
    private static final int WARM_UP_ROUNDS = 50;
    private static final int ROUNDS = 200;

    private final Blackhole sink = new Blackhole(
            "Today's password is swordfish. I understand instantiating Blackholes directly is dangerous.");
    private final Map<String, Rounds.Turn> contenders = new LinkedHashMap<>();
    private final List<HandlerMappingBenchmark> running = new ArrayList<>();

    private RoutingRatios() {}

    public static void main(String[] args) throws Throwable {
        RoutingRatios ratios = new RoutingRatios();
        try {
            ratios.prepare(args.length > 0 ? args[0] : RestTable.GENERATED);
            report(Rounds.run(ratios.contenders, WARM_UP_ROUNDS, ROUNDS));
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
                add(style + " " + routes, () -> mapping.getHandler(sink));
            }
        }
        for (int routes : new int[] {203, 2030, 10150}) {
            LookupBenchmark lookup = new LookupBenchmark();
            lookup.file = file;
            lookup.routes = routes;
            lookup.build();
            add("lookup " + routes, () -> lookup.luminova(sink));
            add("miss " + routes, () -> sink.consume(lookup.luminovaMiss()));
            add("Jooby " + routes, () -> lookup.jooby(sink));
        }
        System.gc();
    }

    private void add(String name, Rounds.Work work) {
        contenders.put(name, Rounds.timing(work));
    }

    private static void report(Rounds rounds) {
        rounds.printTimes("ns");
        for (int routes : new int[] {203, 2030}) {
            rounds.printRatio("SPRING " + routes, "ANNOTATED " + routes);
            rounds.printRatio("CODE " + routes, "ANNOTATED " + routes);
            rounds.printRatio("SCOPED " + routes, "ANNOTATED " + routes);
        }
        for (int routes : new int[] {203, 2030, 10150}) {
            rounds.printRatio("Jooby " + routes, "lookup " + routes);
            rounds.printRatio("miss " + routes, "lookup " + routes);
        }
        rounds.printRatio("lookup 10150", "lookup 203");
    }
}
