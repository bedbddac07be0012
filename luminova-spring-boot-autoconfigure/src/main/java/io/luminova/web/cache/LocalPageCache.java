package io.luminova.web.cache;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.support.AbstractValueAdaptingCache;

/**
 * Pages in the heap. Spring's own adapter for Caffeine is in {@code spring-context-support}, whose presence would make
 * Boot switch the application's other caches to Caffeine.
 */
public final class LocalPageCache extends AbstractValueAdaptingCache {
    /** Roughly the heap that an entry takes besides its value: its key and Caffeine's node. */
    private static final int OVERHEAD = 256;

    private final com.github.benmanes.caffeine.cache.Cache<Object, byte[]> entries;

    public LocalPageCache(long maxBytes) {
        super(false);
        this.entries = Caffeine.newBuilder()
                .maximumWeight(maxBytes)
                .weigher((Object key, byte[] value) -> OVERHEAD + value.length)
                .expireAfter(Expiry.writing((Object key, byte[] value) -> Entries.timeLeft(value)))
                // Otherwise the bound would wait for the common pool.
                .executor(Runnable::run)
                .build();
    }

    @Override
    public String getName() {
        return "luminova-pages";
    }

    @Override
    public Object getNativeCache() {
        return entries;
    }

    @Override
    protected @Nullable Object lookup(Object key) {
        return entries.getIfPresent(key);
    }

    @Override
    public <T> @Nullable T get(Object key, Callable<T> loader) {
        throw new UnsupportedOperationException("Pages are rendered by their routes, not loaded by the cache");
    }

    @Override
    public void put(Object key, @Nullable Object value) {
        entries.put(key, (byte[]) toStoreValue(value));
    }

    @Override
    public void evict(Object key) {
        entries.invalidate(key);
    }

    @Override
    public void clear() {
        entries.invalidateAll();
    }
}
