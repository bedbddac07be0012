package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Serves a GET route from the page cache, when {@code luminova.page-cache.enabled} is true. On a class it applies to
 * each of its GET routes. Before-middleware runs on every request, cached or not.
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
