package io.luminova.web.cache;

/** Hears of each request that reaches the page cache. It keeps Micrometer, which is optional, out of this package. */
@FunctionalInterface
public interface PageCounter {
    /** Takes the route's pattern, and {@code hit}, {@code miss} or {@code bypass}. */
    void count(String route, String result);
}
