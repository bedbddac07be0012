package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares an error handler for a context, or for a pattern within it. A context is a first path segment, such as
 * {@code api}. The recommended way is {@link Route#error @Route(error = true)}, or the property
 * {@code luminova.contexts.<name>.on-error} for a built-in handler.
 *
 * <pre>{@code
 * @RestController
 * @OnError(context = "api", handler = @Handler(method = "failed"))
 * class ApiErrors {
 *     Map<String, Object> failed(RouteError error) {
 *         return Map.of("status", error.status(), "message", error.detail());
 *     }
 * }
 * }</pre>
 *
 * <p>The handler takes parameters and returns results as a route does, but cannot be asynchronous. With a
 * {@link RouteError} parameter it gets every error in its scope. Without one it gets only missing pages, triggered
 * errors and requests that a guard has blocked. The response keeps the error's status unless the handler sets another,
 * as a {@code ResponseEntity} always does.
 *
 * <p>The most specific scope goes first. A handler passes the error to the next one by returning {@link Status#ERROR}.
 * An exception goes to a fitting {@code @ExceptionHandler} before it reaches any scope.
 *
 * @see Route#error
 * @see Prefix#onError
 * @see Router#onError(String, Router.ErrorHandler)
 */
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

    /** The method that answers. */
    Handler handler();

    /** The repeated annotations. */
    @Documented
    @Target(ElementType.TYPE)
    @Retention(RetentionPolicy.RUNTIME)
    @interface List {
        OnError[] value();
    }
}
