package io.luminova.web.cache;

/**
 * Is told of each request that reaches the page cache, to count it. It keeps Micrometer, which is optional, out of this
 * package.
 */
@FunctionalInterface
public interface PageCounter {
    /** Takes the route's pattern, and {@code hit}, {@code miss} or {@code bypass}. */
    void count(String route, String result);
}
