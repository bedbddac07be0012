package io.luminova.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The contenders of {@link MappingIndexBenchmark} in turns within one JVM, so that the machine's drift cancels out. */
public final class MappingIndexRatios {

    private static final List<Integer> SIZES = List.of(20, 203, 2030);
    private static final int WARM_UP_ROUNDS = 100;
    private static final int ROUNDS = 100;

    private MappingIndexRatios() {}

    /** Takes a file of routes, or nothing for a generated table. */
    public static void main(String[] args) throws Throwable {
        Map<String, Rounds.Turn> contenders = new LinkedHashMap<>();
        List<MappingIndexBenchmark> running = new ArrayList<>();
        try {
            for (int size : SIZES) {
                for (boolean indexed : List.of(false, true)) {
                    MappingIndexBenchmark application = new MappingIndexBenchmark();
                    application.file = args.length > 0 ? args[0] : RestTable.GENERATED;
                    application.mappings = size;
                    application.indexed = indexed;
                    application.start();
                    running.add(application);
                    contenders.put((indexed ? "on " : "off ") + size, Rounds.timing(application::service));
                }
            }
            Rounds rounds = Rounds.run(contenders, WARM_UP_ROUNDS, ROUNDS);
            rounds.printTimes("ns");
            SIZES.forEach(size -> rounds.printRatio("off " + size, "on " + size));
        } finally {
            running.forEach(MappingIndexBenchmark::stop);
        }
    }
}
