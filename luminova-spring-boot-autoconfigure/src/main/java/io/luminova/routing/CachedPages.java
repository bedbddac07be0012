package io.luminova.routing;

/**
 * The bean that removes pages from the page cache. It also exists while the cache is switched off, and then does
 * nothing.
 *
 * <pre>{@code
 * orders.cancel(7);
 * cachedPages.evict(routes.path("order", 7));
 * }</pre>
 *
 * <p>Evict after the change is committed, or a request in between stores the old page again. An eviction reaches other
 * instances of the application only if they share a store, such as Redis.
 *
 * @see PageCache
 */
public interface CachedPages {
    /**
     * Forgets a page for every host, query, media type, locale and suffix.
     *
     * @param path as {@link Routes#path} gives it: inside the application, without a query or a static suffix
     */
    void evict(String path);

    /** Forgets every page. */
    void clear();
}
