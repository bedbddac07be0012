package io.luminova.web.cache;

import io.luminova.routing.CachedPages;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.text.Hashes;
import io.micrometer.observation.Observation;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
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
    /** Starts the key of every page, so that releases which share a cache never read each other's. */
    private static final String PAGE_FORMAT = "3:";

    /** Releases that agree in this one see each other's evictions. */
    private static final String TOKEN_FORMAT = "1:";

    private final FailSafeCache cache;

    /** How many requests are changing each path. Their answers may reach the client before their eviction is done. */
    private final Map<String, Integer> changing = new ConcurrentHashMap<>();

    /** Takes the longest wait for one operation, or null for a cache that never blocks. */
    public PageStore(Cache cache, @Nullable Duration timeout) {
        this(cache, timeout, () -> null);
    }

    /** Also takes what gives the calling thread's observation, in which the cache's calls then stay. */
    public PageStore(Cache cache, @Nullable Duration timeout, Supplier<@Nullable Observation> observation) {
        this.cache = new FailSafeCache(cache, timeout, observation);
    }

    /** Opens the connection to a remote cache, so that the first request does not take that for an outage. */
    public void connect() {
        cache.connect();
    }

    /**
     * Where the page for one request is.
     *
     * @param key shared by all variants of the page
     * @param varies the traits that tell the variants apart, as far as earlier renderings have shown
     * @param variant the key of this request's
     * @param page null on a miss
     */
    record Slot(
            String key,
            List<String> varies,
            String variant,
            @Nullable Page page) {}

    /** Null while the cache is down, or the path is being changed. */
    @Nullable
    Slot find(RoutePath path, List<String> identity, RequestTraits traits, Duration ttl) {
        if (isChanging(path)) {
            return null;
        }
        return cache.use(store -> {
            String key = PAGE_FORMAT + token(store, path, ttl) + ":" + Hashes.of(identity.toArray(String[]::new));
            ByteBuffer names = ExpiringValues.content(store.get(key));
            List<String> varies = names == null
                    ? List.of()
                    : ExpiringValues.text(names).lines().toList();
            String variant = key + ":" + traits.digest(varies);
            ByteBuffer page = names == null ? null : ExpiringValues.content(store.get(variant));
            return new Slot(key, varies, variant, page == null ? null : Page.decode(page));
        });
    }

    /** Stores a page for the requests that agree in the named traits, and tells whether it could. */
    boolean put(Slot slot, Page page, Stream<String> read, RequestTraits traits, Duration ttl) {
        // Renderings may read different traits, and would otherwise put each other's pages out of reach.
        List<String> varies =
                Stream.concat(slot.varies().stream(), read).distinct().sorted().toList();
        String variant = slot.key() + ":" + traits.digest(varies);
        byte[] value = page.encode();
        return cache.use(store -> {
                    store.put(variant, value);
                    store.put(slot.key(), ExpiringValues.ofText(ttl, String.join("\n", varies)));
                    return true;
                })
                != null;
    }

    private static String token(Cache store, RoutePath path, Duration ttl) {
        String key = tokenKey(path);
        ByteBuffer known = ExpiringValues.content(store.get(key));
        if (known != null) {
            return ExpiringValues.text(known);
        }
        // A token lives twice as long as a page, since pages that are stored later are lost with it.
        String token = UUID.randomUUID().toString();
        byte[] value = ExpiringValues.ofText(ttl.multipliedBy(2), token);
        Cache.ValueWrapper present = store.putIfAbsent(key, value);
        ByteBuffer winner = ExpiringValues.content(present);
        if (present != null && winner == null) {
            // It has expired, in a store that does not know of that.
            store.put(key, value);
        }
        return winner == null ? token : ExpiringValues.text(winner);
    }

    private static String tokenKey(RoutePath path) {
        return TOKEN_FORMAT + "path:" + Hashes.of(path.text());
    }

    boolean isChanging(RoutePath path) {
        return changing.containsKey(path.text());
    }

    void beginChange(RoutePath path) {
        changing.merge(path.text(), 1, Integer::sum);
    }

    void endChange(RoutePath path, boolean changed) {
        if (changed) {
            cache.evict(tokenKey(path));
        }
        changing.computeIfPresent(path.text(), (unused, count) -> count == 1 ? null : count - 1);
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
