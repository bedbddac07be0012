package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;

/**
 * Limits a class's routes, middleware and error routes to some paths. It is not prepended to their patterns unless
 * {@link #relative} is set.
 */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface Prefix {
    /** The same as {@link #pattern}. */
    @AliasFor("pattern")
    String value() default "";

    /** Without a catch-all it covers what it matches and all below. With one it covers exactly what it matches. */
    @AliasFor("value")
    String pattern() default "";

    /** First path segments that the prefix does not cover. */
    String[] exclude() default {};

    /** Prepends the pattern, less a final {@code (:root)}, to the patterns of the class. */
    boolean relative() default false;

    /** The handler for errors on the covered paths. */
    Handler onError() default @Handler;
}
