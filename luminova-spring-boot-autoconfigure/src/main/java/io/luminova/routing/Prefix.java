package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;

/**
 * Gives the routes, middleware and error handlers of a class a common path. With {@link #relative}, which is the
 * recommended way, it is put in front of their patterns. A guard or error handler without a pattern covers all of the
 * prefix.
 *
 * <pre>{@code
 * @RestController
 * @Prefix(value = "/admin", relative = true)
 * class AdminController {
 *     @Route(middleware = Middleware.BEFORE)
 *     boolean signedIn(HttpSession session) {
 *         return session.getAttribute("user") != null;
 *     }
 *
 *     @GetRoute("/orders/(:int)") // serves /admin/orders/7
 *     Order show(long id) {
 *         return orders.find(id);
 *     }
 * }
 * }</pre>
 *
 * <p><b>Without {@code relative} it is not prepended.</b> It then only limits the class to these paths, and each route
 * spells out its whole path:
 *
 * <pre>{@code
 * @RestController
 * @Prefix("/orders")
 * class OrderApi {
 *     @GetRoute("/orders/(:int)")
 *     Order show(long id) {
 *         return orders.find(id);
 *     }
 * }
 * }</pre>
 *
 * <p>A route that lies outside its own prefix stops the start.
 *
 * @see Route
 * @see OnError
 * @see Router#scope
 * @see Router#bind
 */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface Prefix {
    /** The same as {@link #pattern}. */
    @AliasFor("pattern")
    String value() default "";

    /**
     * The paths to cover. A plain pattern such as {@code /api} covers what it matches and all below, by whole segments.
     * One with a catch-all, such as {@code /api/(:root)}, covers exactly what it matches.
     */
    @AliasFor("value")
    String pattern() default "";

    /** First path segments that the prefix does not cover, such as {@code "api"}. */
    String[] exclude() default {};

    /** Prepends the pattern, less a final {@code (:root)}, to the patterns of the class. */
    boolean relative() default false;

    /** The handler for errors on the covered paths. */
    Handler onError() default @Handler;
}
