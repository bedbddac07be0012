package io.luminova.routing;

/**
 * Declares routes in code. Every bean of this type is called once, at start-up, and its routes join the annotated ones
 * in one table. For routes that are known when the code is written, {@link GetRoute} and its kin are the recommended way.
 *
 * <pre>{@code
 * @Bean
 * RouteConfigurer shopRoutes() {
 *     return router -> {
 *         router.get("/ping", request -> ServerResponse.ok().body("pong"));
 *         router.get("/orders/(:int)", "OrderController::show").name("order");
 *     };
 * }
 * }</pre>
 *
 * <p>It is also the type of the lambda that fills a group, as in {@link Router#bind}.
 *
 * @see Router
 * @see Route
 */
@FunctionalInterface
public interface RouteConfigurer {
    /** Makes the declarations. */
    void configure(Router router);
}
