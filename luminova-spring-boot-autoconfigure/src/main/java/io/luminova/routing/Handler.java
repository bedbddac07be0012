package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names an error handler. */
@Documented
@Target({})
@Retention(RetentionPolicy.RUNTIME)
public @interface Handler {
    /** Defaults to the annotated class. A type that is no bean is created once, with injection. */
    Class<?> type() default void.class;

    /** The method's name. It may be static. */
    String method() default "";
}
