package io.luminova.web.throttle;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Sends requests from as many threads, all at once. */
final class Crowd {
    private Crowd() {}

    /** How often each status was the answer. */
    static Map<Integer, Long> statuses(int requests, IntUnaryOperator send) throws Exception {
        CyclicBarrier start = new CyclicBarrier(requests);
        ExecutorService threads = Executors.newFixedThreadPool(requests);
        try {
            Map<Integer, Long> statuses = new HashMap<>();
            for (Future<Integer> status : threads.invokeAll(IntStream.range(0, requests)
                    .<Callable<Integer>>mapToObj(i -> () -> {
                        start.await();
                        return send.applyAsInt(i);
                    })
                    .toList())) {
                statuses.merge(status.get(), 1L, Long::sum);
            }
            return statuses;
        } finally {
            threads.shutdownNow();
        }
    }
}
