package io.luminova.routing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bean that makes links, triggers errors and lists the routes. Inject it, or take it as a parameter of a route.
 *
 * <pre>{@code
 * @GetRoute(value = "/orders/(:int)", name = "order")
 * Order show(long id, Routes routes) {
 *     Order order = orders.find(id);
 *     if (order == null) {
 *         routes.triggerError(404);
 *     }
 *     return order;
 * }
 *
 * @PostRoute("/orders")
 * ResponseEntity<Void> create(@RequestBody Order order, Routes routes) {
 *     long id = orders.save(order).id();
 *     return ResponseEntity.created(routes.link("order").with("id", id).toUri()).build();
 * }
 * }</pre>
 *
 * @see RouteLink
 * @see Route#name
 */
public interface Routes {
    /**
     * Ends the current handler and passes the request to the error handler of its scope. It does so by throwing an
     * exception, so it never returns.
     *
     * @param status from 400 to 599
     * @see RouteError
     */
    void triggerError(int status);

    /** Triggers a 404. */
    default void triggerError() {
        triggerError(404);
    }

    /** The context path and servlet path, with no final slash. Empty for an application at the server's root. */
    String getBase();

    /** The segments of the current request's path. */
    Segments getSegment();

    /** The HTTP routes, in the order in which they win. */
    List<RouteInfo> list();

    /**
     * The encoded path of a named route, {@link #getBase} included, ready for a link or a {@code Location} header.
     *
     * @param args one per capture, in order; null, or left off the end, for one that may be missing
     * @throws IllegalArgumentException if no route has the name, or the route would not match these arguments
     */
    default String url(String name, @Nullable Object... args) {
        return getBase() + path(name, args);
    }

    /**
     * The same as {@link #url} without the base, for {@code redirect:} views and others that add the context path
     * themselves.
     *
     * @throws IllegalArgumentException if no route has the name, or the route would not match these arguments
     */
    String path(String name, @Nullable Object... args);

    /**
     * Starts a link to a named route, as in {@code link("order").with("id", 7).query("page", 2).absolute().toString()}.
     * Unlike {@link #url}, it makes no link that the server would refuse.
     *
     * @throws IllegalArgumentException if no route has the name
     * @throws UnsupportedOperationException from an implementation of the application's own that does not override it
     * @since 0.2.0
     */
    default RouteLink link(String name) {
        throw new UnsupportedOperationException(getClass().getName() + " does not implement Routes.link");
    }
}
