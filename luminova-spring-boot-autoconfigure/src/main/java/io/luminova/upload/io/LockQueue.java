package io.luminova.upload.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets the threads of one process take turns at a key, so that only one of them competes with other processes. Both
 * stores wait in it before they take their own lock.
 */
public final class LockQueue {
    /** Long enough for another request to join a very large file. */
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private final ConcurrentMap<String, CountDownLatch> taken = new ConcurrentHashMap<>();

    /** One attempt at a lock that other processes may hold. */
    public interface LockAttempt {
        boolean succeeds() throws IOException;
    }

    /** Waits for this thread's turn, then repeats the attempt until it succeeds. Follow it with {@link #leave}. */
    public void take(String key, LockAttempt attempt) throws IOException {
        long start = System.nanoTime();
        CountDownLatch mine = new CountDownLatch(1);
        boolean locked = false;
        try {
            for (CountDownLatch other = taken.putIfAbsent(key, mine);
                    other != null;
                    other = taken.putIfAbsent(key, mine)) {
                if (!other.await(patienceLeft(key, start), TimeUnit.NANOSECONDS)) {
                    throw timeout(key);
                }
            }
            for (long pause = 5; !attempt.succeeds(); pause = Math.min(2 * pause, 250)) {
                TimeUnit.NANOSECONDS.sleep(Math.min(patienceLeft(key, start), TimeUnit.MILLISECONDS.toNanos(pause)));
            }
            locked = true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for the lock " + key);
        } finally {
            if (!locked && taken.remove(key, mine)) {
                mine.countDown();
            }
        }
    }

    public void leave(String key) {
        CountDownLatch mine = taken.remove(key);
        if (mine != null) {
            mine.countDown();
        }
    }

    private static long patienceLeft(String key, long start) throws IOException {
        long left = PATIENCE.toNanos() - (System.nanoTime() - start);
        if (left <= 0) {
            throw timeout(key);
        }
        return left;
    }

    private static IOException timeout(String key) {
        return new IOException("The lock " + key + " was not released within " + PATIENCE.toMinutes() + " minutes");
    }
}
