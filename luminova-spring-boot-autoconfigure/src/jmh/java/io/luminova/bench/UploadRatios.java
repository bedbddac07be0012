package io.luminova.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Prints what storing 2 GB takes against a plain copy, from {@link Rounds} of {@link UploadStoreBenchmark}'s methods.
 * With the argument {@code false}, nothing is forced to the disk.
 */
public final class UploadRatios {
    private static final int ROUNDS = 15;

    private interface Step {
        void run() throws IOException;
    }

    private final UploadStoreBenchmark benchmark = new UploadStoreBenchmark();

    private UploadRatios() {}

    public static void main(String[] args) throws Throwable {
        new UploadRatios().run(args.length == 0 || Boolean.parseBoolean(args[0]));
    }

    private void run(boolean fsync) throws Throwable {
        Map<String, Rounds.Turn> contenders = new LinkedHashMap<>();
        contenders.put("copy", () -> turn(() -> {}, benchmark::plainCopy));
        contenders.put("one piece", () -> turn(() -> {}, benchmark::onePiece));
        contenders.put("all chunks", () -> turn(() -> {}, benchmark::allChunks));
        contenders.put("overtaking", () -> turn(() -> {}, benchmark::overtakingChunks));
        contenders.put("small chunks", () -> turn(() -> {}, benchmark::smallChunks));
        UploadStoreBenchmark.AllButTheLastChunk sent = new UploadStoreBenchmark.AllButTheLastChunk();
        contenders.put("last chunk", () -> turn(() -> sent.send(benchmark), () -> benchmark.lastChunk(sent)));
        benchmark.fsync = fsync;
        benchmark.createSource();
        try {
            Rounds rounds = Rounds.run(contenders, 2, ROUNDS);
            rounds.printTimes("ms");
            contenders.keySet().stream().skip(1).forEach(name -> rounds.printRatio(name, "copy"));
        } finally {
            benchmark.removeFiles();
        }
    }

    private double turn(Step preparation, Step timed) throws IOException {
        benchmark.emptyTarget();
        preparation.run();
        long start = System.nanoTime();
        timed.run();
        return (System.nanoTime() - start) / 1e6;
    }
}
