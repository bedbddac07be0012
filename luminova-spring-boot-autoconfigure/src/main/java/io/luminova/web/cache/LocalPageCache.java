package io.luminova.web.cache;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.support.AbstractValueAdaptingCache;

/**
 * The page cache's default store, in the heap. When it is full, the pages go that were used longest ago. It uses no
 * cache library, because one on the class path makes Boot choose it for the application's own caches.
 */
public final class LocalPageCache extends AbstractValueAdaptingCache {
    /** Roughly the heap that an entry takes besides its value: its key and the map's node. */
    private static final int OVERHEAD = 256;

    private final long maxBytes;
    private final Map<Object, byte[]> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    public LocalPageCache(long maxBytes) {
        super(false);
        this.maxBytes = maxBytes;
    }

    @Override
    public String getName() {
        return "luminova-pages";
    }

    @Override
    public Object getNativeCache() {
        return this;
    }

    @Override
    protected synchronized @Nullable Object lookup(Object key) {
        byte[] value = entries.get(key);
        if (value != null && ExpiringValues.isExpired(value)) {
            evict(key);
            return null;
        }
        return value;
    }

    @Override
    public <T> @Nullable T get(Object key, Callable<T> loader) {
        throw new UnsupportedOperationException("Pages are rendered by their routes, not loaded by the cache");
    }

    @Override
    public synchronized void put(Object key, @Nullable Object value) {
        byte[] stored = (byte[]) toStoreValue(value);
        evict(key);
        if (weight(stored) > maxBytes) {
            return;
        }
        entries.put(key, stored);
        bytes += weight(stored);
        for (Iterator<byte[]> oldest = entries.values().iterator(); bytes > maxBytes; oldest.remove()) {
            bytes -= weight(oldest.next());
        }
    }

    @Override
    public synchronized @Nullable ValueWrapper putIfAbsent(Object key, @Nullable Object value) {
        return super.putIfAbsent(key, value);
    }

    @Override
    public synchronized void evict(Object key) {
        byte[] removed = entries.remove(key);
        bytes -= removed == null ? 0 : weight(removed);
    }

    @Override
    public synchronized void clear() {
        entries.clear();
        bytes = 0;
    }

    private static long weight(byte[] value) {
        return OVERHEAD + (long) value.length;
    }
}
