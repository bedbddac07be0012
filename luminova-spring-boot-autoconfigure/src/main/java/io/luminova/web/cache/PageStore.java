package io.luminova.web.cache;

import io.luminova.routing.CachedPages;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.text.Hashes;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;
import org.springframework.util.Assert;

/**
 * Keeps pages in a {@link Cache}.
 *
 * <p>A cache can only forget one key or all of them. So each path has a random token, which is part of the key of all its
 * pages, and an eviction removes the token. A request takes the token before its route runs: a page that was being
 * rendered during an eviction is stored where nobody looks.
 */
public final class PageStore implements CachedPages, AutoCloseable {
    /** Part of every key, so that releases which share a cache never read each other's values. */
    private static final String FORMAT = "1:";

    private final FailSafeCache cache;

    /** Takes the longest wait for one operation, or null for a cache that never blocks. */
    public PageStore(Cache cache, @Nullable Duration timeout) {
        this.cache = new FailSafeCache(cache, timeout);
    }

    /**
     * Where the page for one request is.
     *
     * @param page null on a miss
     */
    record Slot(String key, @Nullable Page page) {}

    /** Null while the cache is down. */
    @Nullable
    Slot find(RoutePath path, List<String> identity, HttpServletRequest request, Duration ttl) {
        // The request itself must not reach the cache's thread, which may outlive it.
        Map<String, String> headers = headers(request);
        return cache.use(store -> {
            String key = FORMAT + token(store, path, ttl) + ":" + Hashes.of(identity.toArray(String[]::new));
            ByteBuffer vary = Entries.content(store.get(key));
            ByteBuffer page =
                    vary == null ? null : Entries.content(store.get(variant(key, Entries.text(vary), headers)));
            return new Slot(key, page == null ? null : Page.decode(page));
        });
    }

    /** Stores a page for the requests that agree in the named headers, and tells whether it could. */
    boolean put(Slot slot, Page page, List<String> vary, HttpServletRequest request, Duration ttl) {
        String names = String.join(",", vary).toLowerCase(Locale.ROOT);
        String key = variant(slot.key(), names, headers(request));
        byte[] value = page.encode(ttl);
        return cache.use(store -> {
                    store.put(key, value);
                    store.put(slot.key(), Entries.ofText(ttl, names));
                    return true;
                })
                != null;
    }

    private static String token(Cache store, RoutePath path, Duration ttl) {
        String key = tokenKey(path);
        ByteBuffer known = Entries.content(store.get(key));
        if (known != null) {
            return Entries.text(known);
        }
        // Of two requests that race here one loses its page, which is harmless. A token outlives its first pages.
        String token = UUID.randomUUID().toString();
        store.put(key, Entries.ofText(ttl.multipliedBy(2), token));
        return token;
    }

    private static String tokenKey(RoutePath path) {
        return FORMAT + "path:" + Hashes.of(path.text());
    }

    private static String variant(String key, String names, Map<String, String> headers) {
        return key + ":"
                + Hashes.of(Stream.of(names.split(",", -1))
                        .map(name -> headers.containsKey(name) ? name + ":" + headers.get(name) : name)
                        .toArray(String[]::new));
    }

    private static Map<String, String> headers(HttpServletRequest request) {
        Map<String, String> headers = new HashMap<>();
        for (String name : Collections.list(request.getHeaderNames())) {
            headers.put(name.toLowerCase(Locale.ROOT), String.join("\n", Collections.list(request.getHeaders(name))));
        }
        return headers;
    }

    @Override
    public void evict(String path) {
        Assert.isTrue(
                path.startsWith("/") && !path.contains("?"),
                () -> "A page is evicted by its path, with a leading slash and no query, and not by \"" + path + "\"");
        cache.evict(tokenKey(RoutePath.parse(path)));
    }

    @Override
    public void clear() {
        cache.clear();
    }

    @Override
    public void close() {
        cache.close();
    }
}
