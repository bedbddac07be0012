package io.luminova.web.throttle;

import static java.util.Objects.requireNonNull;

import io.luminova.text.Hashes;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.core.script.RedisScript;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Counters that all instances share in Redis. Each instance also counts by itself, and goes by that while Redis is down,
 * so that an outage neither stops requests nor lifts the limit.
 */
public final class RedisCounters implements Counters {

    private static final Log log = LogFactory.getLog(RedisCounters.class);

    /** Part of every key. A new meaning of keys or values needs a new number. */
    private static final int FORMAT = 1;

    private static final Duration FIRST_CONNECTION = Duration.ofSeconds(10);
    private static final long MILLIS_BETWEEN_PROBES = 500;

    @SuppressWarnings("rawtypes") // A class literal has no type argument.
    private static final RedisScript<List> ADD = RedisScript.of("""
            local requests = redis.call('INCR', KEYS[1])
            local left = redis.call('PTTL', KEYS[1])
            if left < 0 then
              redis.call('PEXPIRE', KEYS[1], ARGV[1])
              left = tonumber(ARGV[1])
            end
            return {requests, left}""", List.class);

    private final StringRedisTemplate redis;
    private final String prefix;
    private final Counters own;
    private final Duration timeout;
    private final AtomicBoolean down = new AtomicBoolean();

    /** A client may wait a minute for a Redis that is gone, so requests leave the waiting to these threads. */
    private final ExecutorService calls;

    /** The application's name keeps it apart from others on the same Redis. */
    public RedisCounters(RedisConnectionFactory connections, String application, Counters own, Duration timeout) {
        this.redis = new StringRedisTemplate(connections);
        this.prefix = "luminova-throttle:" + FORMAT + ":" + application + ":";
        this.own = own;
        this.timeout = timeout;
        CustomizableThreadFactory threads = new CustomizableThreadFactory("luminova-throttle-");
        threads.setDaemon(true);
        this.calls = Executors.newCachedThreadPool(threads);
        // Connecting takes longer than a request may wait.
        call(this::probe, FIRST_CONNECTION);
    }

    @Override
    public Count add(Key key, Limit limit) {
        Count alone = own.add(key, limit);
        Count shared = down.get() ? null : call(() -> add(Hashes.of(key.owner(), key.client()), limit.per()), timeout);
        return shared != null ? shared : alone;
    }

    private Count add(String key, Duration window) {
        List<?> answer = requireNonNull(redis.execute(ADD, List.of(prefix + key), Long.toString(window.toMillis())));
        return new Count(((Number) answer.get(0)).longValue(), ((Number) answer.get(1)).longValue());
    }

    /** A write, since a Redis that is full or read-only still answers a ping. */
    private Count probe() {
        return add("probe", Duration.ofSeconds(1));
    }

    private @Nullable Count call(Callable<Count> work, Duration wait) {
        FutureTask<Count> answer = new FutureTask<>(work);
        try {
            calls.execute(answer);
            return answer.get(wait.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RejectedExecutionException closed) {
            log.debug("The application is stopping", closed);
        } catch (ExecutionException | TimeoutException e) {
            if (down.compareAndSet(false, true)) {
                log.warn("The throttle cannot reach Redis, so each instance counts by itself until it is back: "
                        + NestedExceptionUtils.getMostSpecificCause(e));
                calls.execute(this::awaitReturn);
            }
        }
        answer.cancel(true);
        return null;
    }

    private void awaitReturn() {
        while (down.get() && !calls.isShutdown()) {
            try {
                Thread.sleep(MILLIS_BETWEEN_PROBES);
                long start = System.nanoTime();
                probe();
                // A Redis that is too slow would otherwise come and go, with a warning each time.
                if (System.nanoTime() - start < timeout.toNanos()) {
                    down.set(false);
                    log.info("The throttle counts in Redis again.");
                    return;
                }
            } catch (InterruptedException closed) {
                return;
            } catch (RuntimeException e) {
                log.trace("Redis is still down", e);
            }
        }
    }

    @Override
    public void close() {
        calls.shutdownNow();
    }
}
