package io.luminova.routing;

/** Declares routes in code. Every bean of this type is called once, at start-up. */
@FunctionalInterface
public interface RouteConfigurer {
    void configure(Router router);
}
