package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Renders a GET route once, and then serves it from the page cache. On a class it applies to each of its GET routes. It
 * has no effect until {@code luminova.page-cache.enabled} is true.
 *
 * <pre>{@code
 * @GetRoute("/catalog")
 * @PageCache(ttl = "5m")
 * List<Order> catalog() {
 *     return orders.findAll();
 * }
 * }</pre>
 *
 * <p>Filters, guards and interceptors run on every request. A hit skips the route and its after-middleware.
 *
 * <p>Two requests share a page only if they agree in address, query, accepted media types, locale, and the headers that
 * were read on the way. A request with credentials, a session or a cookie goes past the cache, unless the cookie is a
 * well-known one of analytics or {@code luminova.page-cache.ignored-cookies} lists it. Such a cookie still keeps pages
 * apart if it is read. A response is not stored if its status is not 200, if it sets a cookie, or if its
 * {@code Cache-Control} forbids it. The response's {@code Cache-Status} header says what the cache did, and why.
 *
 * <p>A POST, PUT, PATCH or DELETE that succeeds evicts the pages of its own path.
 *
 * @see CachedPages
 */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface PageCache {
    /** How long a page is kept, such as {@code 30s} or {@code 5m}. The default is {@code luminova.page-cache.ttl}. */
    String ttl() default "";

    /**
     * Whether a hit may skip the application's aspects around the method, such as one that logs. Otherwise a route with
     * any is not cached, since an aspect may be there to refuse. Spring Security's method security is never skipped.
     *
     * @since 0.2.0
     */
    boolean skipAdvice() default false;
}
