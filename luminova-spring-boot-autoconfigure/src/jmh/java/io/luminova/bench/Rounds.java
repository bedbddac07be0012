package io.luminova.bench;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The times of contenders that took turns. JMH runs benchmarks one after another, and a shared machine's speed can change
 * by half in that time. Here each ratio is taken within one round.
 */
final class Rounds {
    private static final long TURN_NANOS = 20_000_000;
    private static final int BATCH = 64;

    interface Work {
        void run() throws Throwable;
    }

    /** One turn of a contender, which returns its time. */
    interface Turn {
        double take() throws Throwable;
    }

    private final Map<String, double[]> times = new LinkedHashMap<>();
    private final int rounds;

    private Rounds(int rounds) {
        this.rounds = rounds;
    }

    static Rounds run(Map<String, Turn> contenders, int warmUps, int rounds) throws Throwable {
        Rounds result = new Rounds(rounds);
        for (int round = -warmUps; round < rounds; round++) {
            for (Map.Entry<String, Turn> contender : contenders.entrySet()) {
                double[] own = result.times.computeIfAbsent(contender.getKey(), name -> new double[rounds]);
                own[Math.max(0, round)] = contender.getValue().take();
            }
        }
        return result;
    }

    /** A turn that repeats the work for 20 ms, and gives the nanoseconds of one call. */
    static Turn timing(Work work) {
        return () -> {
            long start = System.nanoTime();
            long calls = 0;
            while (System.nanoTime() - start < TURN_NANOS) {
                for (int i = 0; i < BATCH; i++) {
                    work.run();
                }
                calls += BATCH;
            }
            return (double) (System.nanoTime() - start) / calls;
        };
    }

    double median(String name) {
        return DoubleStream.of(times.get(name)).sorted().toArray()[rounds / 2];
    }

    /** The median of the rounds' ratios, and their middle half, for a cell of a table. */
    String ratio(String above, String below) {
        double[] sorted = ratios(above, below).sorted().toArray();
        return String.format(
                Locale.ROOT, "%.2f (%.2f to %.2f)", sorted[rounds / 2], sorted[rounds / 4], sorted[3 * rounds / 4]);
    }

    private DoubleStream ratios(String above, String below) {
        return IntStream.range(0, rounds).mapToDouble(round -> times.get(above)[round] / times.get(below)[round]);
    }

    void printTimes(String unit) {
        times.forEach((name, own) -> print(name + ", " + unit, DoubleStream.of(own)));
    }

    void printRatio(String above, String below) {
        print(above + " / " + below, ratios(above, below));
    }

    private void print(String name, DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%-32s median %9.2f, middle half %.2f to %.2f%n",
                name,
                sorted[rounds / 2],
                sorted[rounds / 4],
                sorted[3 * rounds / 4]);
    }
}
