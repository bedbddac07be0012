package io.luminova.web.cache;

import io.luminova.routing.CachedPages;
import io.luminova.routing.table.Mistake;
import io.luminova.web.CachedRoutes;
import io.luminova.web.RouteCache;
import io.luminova.web.RouteLookup;
import io.luminova.web.invoke.Endpoint;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The page cache of an application: the settings, the store and the state that all cached routes share. It attaches the
 * cache to the routes of each context at start-up.
 */
public final class PageCaching implements RouteCache {
    /**
     * What the application has set.
     *
     * @param defaultTtl for a {@code @PageCache} that names none
     * @param maxPageSize in bytes
     * @param maxWait for another request that renders the same page
     */
    public record Settings(
            boolean enabled,
            Duration defaultTtl,
            long maxPageSize,
            Duration maxWait,
            IgnoredInputs ignored,
            List<StaticSuffix> suffixes) {}

    private final Settings settings;
    private final PageStore store;
    private final RenderQueue queue;
    private final SkippedAdvice skippedAdvice = new SkippedAdvice();
    private final PageCounter counter;
    private final Map<Endpoint, RouteReport> reports = new ConcurrentHashMap<>();

    public PageCaching(Settings settings, PageStore store, PageCounter counter) {
        this.counter = counter;
        this.settings = settings;
        this.store = store;
        this.queue = new RenderQueue(settings.maxWait());
    }

    @Override
    public @Nullable CachedRoutes attachTo(RouteLookup lookup, Consumer<Mistake> mistakes) {
        RouteLookup.Parts parts = lookup.parts();
        Map<Endpoint, Duration> ttls = new HashMap<>();
        CacheDeclarations.read(parts.table(), this, parts.context().getBeanFactory()::resolveEmbeddedValue, mistakes)
                .forEach((route, ttl) -> ttls.put(parts.endpoints().of(route), ttl));
        return ttls.isEmpty() ? null : new DefaultCachedRoutes(this, lookup, ttls);
    }

    @Override
    public CachedPages pages() {
        return store;
    }

    @Override
    public void close() {
        store.close();
    }

    PageStore store() {
        return store;
    }

    boolean enabled() {
        return settings.enabled();
    }

    Duration defaultTtl() {
        return settings.defaultTtl();
    }

    long maxPageSize() {
        return settings.maxPageSize();
    }

    IgnoredInputs ignored() {
        return settings.ignored();
    }

    RenderQueue queue() {
        return queue;
    }

    SkippedAdvice skippedAdvice() {
        return skippedAdvice;
    }

    RouteReport reportOf(Endpoint route) {
        return reports.computeIfAbsent(route, unused -> new RouteReport(route, counter));
    }

    List<StaticSuffix> suffixes() {
        return settings.suffixes();
    }

    /** Whether the request could be answered with a page. */
    static boolean reads(HttpServletRequest request) {
        return (request.getMethod().equals("GET") || request.getMethod().equals("HEAD")) && isTheClients(request);
    }

    /** False for a forward, an include and an error dispatch. */
    static boolean isTheClients(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.REQUEST
                || request.getDispatcherType() == DispatcherType.ASYNC;
    }
}
