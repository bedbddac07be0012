package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the method that handles errors, inside {@link OnError} or {@link Prefix#onError}. The recommended way
 * needs neither: put {@link Route#error @Route(error = true)} on the method itself.
 *
 * <pre>{@code
 * @Component
 * class ApiErrors {
 *     Map<String, String> failed(RouteError error) {
 *         return Map.of("message", error.detail());
 *     }
 * }
 *
 * @RestController
 * @Prefix(value = "/api", onError = @Handler(type = ApiErrors.class, method = "failed"))
 * class OrderApi {}
 * }</pre>
 *
 * <p>A name that fits no method, or several, stops the start.
 *
 * @see OnError
 * @see RouteError
 */
@Documented
@Target({})
@Retention(RetentionPolicy.RUNTIME)
public @interface Handler {
    /**
     * The class that has the method, by default the annotated one. If it is no bean, it is created once, with
     * injection.
     */
    Class<?> type() default void.class;

    /** The method's name. It may be static. */
    String method() default "";
}
