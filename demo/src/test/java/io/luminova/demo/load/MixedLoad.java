package io.luminova.demo.load;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import io.luminova.demo.post.Post;
import io.luminova.demo.post.PostDraft;
import io.luminova.demo.testing.Client;
import io.luminova.demo.testing.Demo;
import io.luminova.demo.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** The load run of docs/demo.md, against a demo that it starts itself. Only the Maven profile {@code load} runs it. */
class MixedLoad {
    private static final int DURATION = Integer.getInteger("load.seconds", 300);
    private static final int VISITORS = 8;
    private static final long PACE = MILLISECONDS.toNanos(16);
    private static final int SAMPLES = 10;
    private static final double ALLOWED_GROWTH = 1.1;

    private final String secret = UUID.randomUUID().toString();

    @TempDir
    Path folder;

    @Test
    void noRequestFailsNoPostIsLostAndMemoryStaysLevel() throws Exception {
        try (Demo demo = new Demo(
                folder,
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                // Otherwise a full collection leaves some garbage behind, disguised as int arrays.
                "-XX:MarkSweepDeadRatio=0",
                // The other tests switch the optimizing compiler off.
                "-XX:TieredStopAtLevel=4",
                // All visitors have one address.
                "--luminova.throttle.limits.api.max=999999999",
                "--luminova.throttle.limits.login.max=999999999",
                "--demo.token=" + secret,
                "--demo.password=" + secret)) {
            List<Visitor> visitors = new ArrayList<>();
            for (int seed = 0; seed < VISITORS; seed++) {
                visitors.add(new Visitor(demo.site(), secret, seed));
            }
            List<Double> heap = run(visitors, demo);

            Map<Integer, Integer> statuses = new TreeMap<>();
            Map<Long, PostDraft> acknowledged = new HashMap<>();
            List<String> faults = new ArrayList<>();
            for (Visitor visitor : visitors) {
                visitor.statuses.forEach((status, count) -> statuses.merge(status, count, Integer::sum));
                acknowledged.putAll(visitor.posts);
                faults.addAll(visitor.faults);
            }
            Map<Long, PostDraft> stored = storedPosts(new Client(demo.site(), secret));
            System.out.printf(
                    "Requests in %d s: %d, by status %s%nWrong answers: %d%nPosts: %d acknowledged, %d stored%nLive heap in MB: %s%n",
                    DURATION,
                    statuses.values().stream().mapToInt(Integer::intValue).sum(),
                    statuses,
                    faults.size(),
                    acknowledged.size(),
                    stored.size(),
                    heap);

            System.out.printf("Database file: %d MB%n", Files.size(folder.resolve("data/demo.mv.db")) >> 20);

            assertSoftly(all -> {
                all.assertThat(faults.stream().limit(20))
                        .as("wrong answers, 5xx included")
                        .isEmpty();
                all.assertThat(stored).isNotEmpty().containsExactlyInAnyOrderEntriesOf(acknowledged);
                all.assertThat(Collections.max(heap.subList(SAMPLES / 2, SAMPLES)))
                        .as("live heap in the second half")
                        .isLessThan(Collections.max(heap.subList(0, SAMPLES / 2)) * ALLOWED_GROWTH);
            });
        }
    }

    /** Returns the live heap at even intervals. */
    private static List<Double> run(List<Visitor> visitors, Demo demo) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(VISITORS);
        try {
            long start = System.nanoTime();
            long length = SECONDS.toNanos(DURATION);
            List<Future<?>> running = new ArrayList<>();
            for (Visitor visitor : visitors) {
                running.add(threads.submit(() -> {
                    for (long now = start; now - start < length; now = System.nanoTime()) {
                        visitor.step();
                        NANOSECONDS.sleep(now + PACE - System.nanoTime());
                    }
                    return null;
                }));
            }
            List<Double> heap = new ArrayList<>();
            for (int sample = 1; sample <= SAMPLES; sample++) {
                NANOSECONDS.sleep(start + length * sample / SAMPLES - System.nanoTime());
                heap.add(liveMegabytes(demo));
            }
            for (Future<?> visitor : running) {
                visitor.get();
            }
            return heap;
        } finally {
            threads.shutdownNow();
        }
    }

    /** The histogram forces a full collection, and counts what survives it. It stays in target/load. */
    private static double liveMegabytes(Demo demo) throws IOException {
        Path kept = Files.createDirectories(Path.of("target", "load"));
        String jcmd = Path.of(Program.JAVA).resolveSibling("jcmd").toString();
        try (Program histogram = new Program(kept, List.of(jcmd, String.valueOf(demo.pid()), "GC.class_histogram"))) {
            assertThat(histogram.awaitExit()).as(histogram.output()).isZero();
            return Math.round(Long.parseLong(histogram.awaitOutput("Total +\\d+ +(\\d+)")) * 10.0 / (1 << 20)) / 10.0;
        }
    }

    private static Map<Long, PostDraft> storedPosts(Client client) throws IOException, InterruptedException {
        TreeMap<Long, PostDraft> stored = new TreeMap<>();
        Post[] part;
        do {
            String path = "/api/v1/posts?limit=500&after=" + (stored.isEmpty() ? 0 : stored.lastKey());
            part = JsonMapper.shared().readValue(client.get(path).body(), Post[].class);
            for (Post post : part) {
                stored.put(post.id(), new PostDraft(post.title(), post.content()));
            }
        } while (part.length > 0);
        return stored;
    }
}
