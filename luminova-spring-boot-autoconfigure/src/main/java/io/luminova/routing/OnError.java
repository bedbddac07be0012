package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares an error handler for a context, or for a pattern within it. */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(OnError.List.class)
public @interface OnError {
    /** A first path segment. {@code web} stands for every path. */
    String context() default "web";

    /**
     * Defaults to the whole context. It is matched against the whole path if it starts with the context's segment, and
     * otherwise against what follows that segment.
     */
    String pattern() default "";

    Handler handler();

    /** Holds repeated annotations. */
    @Documented
    @Target(ElementType.TYPE)
    @Retention(RetentionPolicy.RUNTIME)
    @interface List {
        OnError[] value();
    }
}
