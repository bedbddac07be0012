package io.luminova.web.cache;

import io.micrometer.observation.Observation;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Wraps the cache of a {@code PageStore}, so that its failures neither fail nor hold up requests. After a failure the
 * cache is not called for a while. A failed eviction is tried again until it succeeds, and nothing is read meanwhile.
 */
final class FailSafeCache {
    private static final Log log = LogFactory.getLog(FailSafeCache.class);
    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final Duration FIRST_ANSWER = Duration.ofSeconds(5);
    private static final String PROBE = "probe";
    private static final int MAX_THREADS = 500;

    /** With more evictions waiting than this, the whole cache is cleared instead. */
    private static final int MAX_OWED = 1000;

    private static final String EVERYTHING = "";

    private final Cache cache;
    private final @Nullable Duration timeout;
    private final Supplier<@Nullable Observation> observation;
    private final CustomizableThreadFactory factory = new CustomizableThreadFactory("luminova-page-cache-");

    /** Clients of remote caches wait for a minute by default, and not all of them can be interrupted. */
    private final ExecutorService threads;

    private final Semaphore room = new Semaphore(MAX_THREADS, true);

    /**
     * How many operations have finished in time. While this rises, a long wait means that the cache is busy, and not
     * that it is down.
     */
    private final AtomicLong successes = new AtomicLong();

    /** By key. The value tells an eviction from a later one of the same key. */
    private final Map<String, Object> owed = new ConcurrentHashMap<>();

    private final AtomicBoolean down = new AtomicBoolean();

    FailSafeCache(Cache cache, @Nullable Duration timeout, Supplier<@Nullable Observation> observation) {
        this.cache = cache;
        this.timeout = timeout;
        this.observation = observation;
        factory.setDaemon(true);
        this.threads = Executors.newCachedThreadPool(factory);
    }

    /** The result of some work, or null if the cache is down or too slow. */
    <T> @Nullable T use(Function<Cache, T> work) {
        if (down.get()) {
            return null;
        }
        long successesBefore = successes.get();
        try {
            return attempt(work);
        } catch (ExecutionException | TimeoutException | RuntimeException e) {
            boolean crowded = e instanceof TimeoutException && successes.get() != successesBefore;
            if (!crowded && down.compareAndSet(false, true)) {
                log.warn("The page cache is down, and pages are rendered without it until it is back: "
                        + NestedExceptionUtils.getMostSpecificCause(e));
                probeLater();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    /** Waits a while for the first answer, which takes longer than any later one. A request finds out if none comes. */
    void connect() {
        try {
            threads.submit(() -> cache.get(PROBE)).get(FIRST_ANSWER.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            log.debug("The page cache has not answered at start-up", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void evict(String key) {
        owed.put(owed.size() < MAX_OWED ? key : EVERYTHING, new Object());
        use(unused -> true);
    }

    void clear() {
        evict(EVERYTHING);
    }

    private <T> T attempt(Function<Cache, T> work) throws ExecutionException, TimeoutException, InterruptedException {
        if (timeout == null) {
            settle();
            return work.apply(cache);
        }
        Observation callers = observation.get();
        long patience = timeout.toNanos();
        long deadline = System.nanoTime() + patience;
        if (!room.tryAcquire(patience, TimeUnit.NANOSECONDS)) {
            throw new TimeoutException("all " + MAX_THREADS + " threads are waiting for it");
        }
        Future<T> result = threads.submit(() -> {
            try (Observation.Scope unused = callers == null ? Observation.Scope.NOOP : callers.openScope()) {
                long start = System.nanoTime();
                settle();
                T value = work.apply(cache);
                if (System.nanoTime() - start <= patience) {
                    successes.incrementAndGet();
                }
                return value;
            } finally {
                room.release();
            }
        });
        return result.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    private void settle() {
        owed.forEach((key, debt) -> {
            // Unlike evict and clear, these two must take effect before they return.
            if (key.equals(EVERYTHING)) {
                cache.invalidate();
            } else {
                cache.evictIfPresent(key);
            }
            owed.remove(key, debt);
        });
    }

    private void probeLater() {
        CompletableFuture.delayedExecutor(
                        PAUSE.toMillis(),
                        TimeUnit.MILLISECONDS,
                        probe -> factory.newThread(probe).start())
                .execute(this::probe);
    }

    private void probe() {
        if (threads.isShutdown()) {
            return;
        }
        try {
            attempt(store -> Optional.ofNullable(store.get(PROBE)));
            down.set(false);
            log.info("The page cache is back.");
            // An eviction may have come between the attempt and now.
            use(unused -> true);
        } catch (ExecutionException | TimeoutException | RuntimeException e) {
            probeLater();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void close() {
        threads.shutdownNow();
        if (!owed.isEmpty()) {
            log.warn("The page cache could not be reached, so evicted pages may be served until they expire.");
        }
    }
}
