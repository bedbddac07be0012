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
}
