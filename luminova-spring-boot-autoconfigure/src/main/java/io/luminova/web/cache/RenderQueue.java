package io.luminova.web.cache;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;

/**
 * Lets one request render a missing page while others for the same page wait, for a limited time. {@code PageExchange}
 * uses it on a miss. It works within one process.
 */
final class RenderQueue {
    /** After a wait that brought no page, requests for that page do not wait for this long. */
    private static final Duration PAUSE = Duration.ofSeconds(10);

    private static final int MAX_PAUSED_BYTES = 1 << 20;

    private final Duration maxWait;
    private final Map<String, Turn> running = new ConcurrentHashMap<>();
    private final Cache paused = new LocalPageCache(MAX_PAUSED_BYTES);

    RenderQueue(Duration maxWait) {
        this.maxWait = maxWait;
    }

    /** The time of {@link System#nanoTime} until which a request that arrives now may wait. */
    long deadline() {
        return System.nanoTime() + maxWait.toNanos();
    }

    /**
     * Returns the turn to render the page, which the caller must end. If another request has the turn, waits for it and
     * returns null.
     */
    @Nullable
    Turn takeOrAwait(String key, long deadline) {
        if (ExpiringValues.content(paused.get(key)) != null) {
            return null;
        }
        Turn own = new Turn(key);
        Turn other = running.putIfAbsent(key, own);
        if (other == null) {
            // A request that hangs, or never comes back from async work, must not keep its turn.
            own.done.completeOnTimeout(false, maxWait.toNanos(), TimeUnit.NANOSECONDS);
            return own;
        }
        other.await(deadline);
        return null;
    }

    /** One rendering of a page. */
    final class Turn {
        private final CompletableFuture<Boolean> done = new CompletableFuture<>();
        private final CountDownLatch ended = new CountDownLatch(1);
        private volatile boolean awaited;

        // Its action cannot fail.
        @SuppressWarnings("FutureReturnValueIgnored")
        private Turn(String key) {
            done.thenAccept(stored -> {
                if (!stored && awaited) {
                    paused.put(key, ExpiringValues.ofText(PAUSE, ""));
                }
                running.remove(key, this);
                ended.countDown();
            });
        }

        /** Only the first call counts. */
        void end(boolean stored) {
            done.complete(stored);
        }

        private void await(long deadline) {
            awaited = true;
            try {
                ended.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
