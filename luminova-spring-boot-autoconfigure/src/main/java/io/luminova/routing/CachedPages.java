package io.luminova.routing;

/** Removes pages from the page cache. The bean also exists while the cache is switched off, and then does nothing. */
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
