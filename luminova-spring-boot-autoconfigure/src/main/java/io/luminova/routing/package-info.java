/**
 * Routes, guards and error handlers. Put {@link io.luminova.routing.GetRoute} or its kin on a method of any bean for a
 * route, and {@link io.luminova.routing.Route} for a path guard or an error handler. A
 * {@link io.luminova.routing.RouteConfigurer} declares the same in code. All work beside Spring's own mappings.
 *
 * <pre>{@code
 * @RestController
 * @Prefix(value = "/api", relative = true)
 * class OrderApi {
 *     @Route(middleware = Middleware.BEFORE)
 *     boolean signedIn(HttpSession session) {
 *         return session.getAttribute("user") != null;
 *     }
 *
 *     @GetRoute("/orders/(:int)")
 *     Order show(long id) {
 *         return orders.find(id);
 *     }
 *
 *     @Route(error = true)
 *     Map<String, String> failed(RouteError error) {
 *         return Map.of("message", error.detail());
 *     }
 * }
 * }</pre>
 *
 * <p>Five words recur:
 *
 * <ul>
 *   <li>A <em>route</em> is a pattern and some HTTP methods, with the code that answers them.
 *   <li>A <em>capture</em> is a part of the path that a pattern takes as a value, such as the number for
 *       {@code (:int)}.
 *   <li>A <em>guard</em> is {@linkplain io.luminova.routing.Middleware middleware} that runs first, and can refuse a
 *       request.
 *   <li>A <em>scope</em> is the set of paths that a guard or an error handler covers.
 *   <li>A <em>context</em> is a first path segment, such as {@code api}. The context {@code web} stands for every path.
 * </ul>
 *
 * <p>All declarations are checked at start-up, and one report lists their mistakes. The
 * {@link io.luminova.routing.Routes} bean makes links and triggers errors.
 */
@NullMarked
package io.luminova.routing;

import org.jspecify.annotations.NullMarked;
