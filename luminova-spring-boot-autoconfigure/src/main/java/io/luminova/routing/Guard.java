package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a named guard, which runs for the handlers that name it in {@link Guarded}. It may stand on any bean.
 *
 * <pre>{@code
 * @Guard("key")
 * boolean hasKey(@RequestHeader Optional<String> key) {
 *     return key.equals(Optional.of("secret"));
 * }
 * }</pre>
 *
 * <p>It takes what a {@linkplain Middleware#BEFORE path guard} takes, with the handler's captures by their names, and
 * also {@link GuardArgument}s. {@code void}, {@code boolean}, {@link Status} and {@code ResponseEntity} mean what they
 * do there.
 *
 * <p>A guard that returns another type <b>provides</b> that value, and refuses with a 403 by returning null or an empty
 * {@code Optional}. Later guards and the handler take the value as a parameter of its type, with no annotation. It is
 * also the request attribute of the guard's name.
 *
 * @since 0.3.0
 */
@Documented
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
public @interface Guard {

    /** A letter, and then letters, digits, {@code -} and {@code _}. One named {@code throttle} replaces the built-in one. */
    String value();
}
