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

    void printTimes(String unit) {
        times.forEach((name, own) -> print(name + ", " + unit, DoubleStream.of(own)));
    }

    void printRatio(String above, String below) {
        print(
                above + " / " + below,
                IntStream.range(0, rounds).mapToDouble(round -> times.get(above)[round] / times.get(below)[round]));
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
