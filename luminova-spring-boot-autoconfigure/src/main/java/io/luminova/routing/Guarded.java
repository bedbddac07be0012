package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Puts named {@link Guard}s in front of a route or a {@code @RequestMapping} method, or of all those of a class. It may
 * also stand on an annotation of your own.
 *
 * <pre>{@code
 * @DeleteRoute("/users/(:int)")
 * @Guarded({"throttle:60,1", "role:admin"})
 * void delete(long id) {}
 * }</pre>
 *
 * <p>They run after path guards and interceptors, and before the page cache and validation: the class's and then the
 * method's, each as written. What a class or a method inherits comes before its own, and cannot be taken away.
 *
 * <p>The guard {@code throttle} is built in. {@code throttle:60,1} allows each client 60 requests in 1 minute, and
 * {@code throttle:login} applies the limit in {@code luminova.throttle.limits.login}.
 *
 * @see Router#guarded
 * @see Router.RouteOptions#guarded
 * @since 0.3.0
 */
@Documented
@Inherited
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
public @interface Guarded {

    /** Names of guards, each with any {@link GuardArgument}s after a colon. */
    String[] value();
}
