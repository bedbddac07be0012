package io.luminova.web.throttle;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;

/**
 * Counters in the heap, up to a number of keys. When that is reached, those go that have ended, and then those that are
 * furthest from their limit. One that is over its limit stays, and if all are, new clients share one counter.
 */
public final class LocalCounters implements Counters {

    private static final long NANOS_BETWEEN_VAIN_SWEEPS = 1_000_000_000;

    private final Map<Key, Window> windows = new ConcurrentHashMap<>();
    private final Lock sweeping = new ReentrantLock();
    private final int maxKeys;
    private final LongSupplier nanos;
    private long nextSweep;

    private record Window(long requests, int max, long endsAt) {}

    public LocalCounters(int maxKeys, LongSupplier nanos) {
        this.maxKeys = maxKeys;
        this.nanos = nanos;
        this.nextSweep = nanos.getAsLong();
    }

    @Override
    public Count add(Key key, Limit limit) {
        long now = nanos.getAsLong();
        boolean hasRoom = windows.size() < maxKeys || windows.containsKey(key) || makeRoom(now);
        Window window = requireNonNull(windows.compute(
                hasRoom ? key : new Key(key.owner(), ""),
                (unused, open) -> open == null || open.endsAt - now <= 0
                        ? new Window(1, limit.max(), now + limit.per().toNanos())
                        : new Window(open.requests + 1, open.max, open.endsAt)));
        return new Count(window.requests, (window.endsAt - now) / 1_000_000);
    }

    int size() {
        return windows.size();
    }

    /** Frees a quarter at once, so that a flood pays for the sorting only now and then. */
    private boolean makeRoom(long now) {
        sweeping.lock();
        try {
            if (windows.size() >= maxKeys && now - nextSweep >= 0) {
                windows.values().removeIf(window -> window.endsAt - now <= 0);
                // Of equally full ones the youngest go, which are the flood's own.
                Comparator<Window> leastNeeded = Comparator.<Window>comparingDouble(
                                window -> (double) window.requests / window.max)
                        .thenComparingLong(window -> now - window.endsAt);
                windows.entrySet().stream()
                        .filter(entry -> entry.getValue().requests <= entry.getValue().max)
                        .sorted(Map.Entry.comparingByValue(leastNeeded))
                        .limit(Math.max(0, windows.size() - maxKeys * 3L / 4))
                        .toList()
                        .forEach(entry -> windows.remove(entry.getKey(), entry.getValue()));
                nextSweep = windows.size() > maxKeys * 9L / 10 ? now + NANOS_BETWEEN_VAIN_SWEEPS : now;
            }
            return windows.size() < maxKeys;
        } finally {
            sweeping.unlock();
        }
    }
}
