package io.luminova.integration.slice;

import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.inspect.DeclaredRoute;
import io.luminova.routing.inspect.GuardAnnotations;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.Uploader;
import io.luminova.validation.NamedRule;
import io.luminova.validation.RuleSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a class does for web requests, by which {@code WebSlice} decides whether a test needs it. Of several roles, the
 * last counts.
 */
enum WebRole {
    NONE,
    /** It serves paths of its own, as a controller does. */
    ROUTES,
    /** Other classes' routes may need it: an error handler, a rule, upload settings, or a named route to link to. */
    SUPPORT,
    /** It has middleware, or may declare some. */
    GUARD;

    private static final List<Class<?>> SUPPORTING =
            List.of(NamedRule.class, RuleSet.class, Uploader.class, MimeTypes.class);

    static WebRole of(Class<?> type) {
        if (RouteConfigurer.class.isAssignableFrom(type)
                || !GuardAnnotations.guards(type).isEmpty()) {
            return GUARD;
        }
        boolean supports = SUPPORTING.stream().anyMatch(supporting -> supporting.isAssignableFrom(type))
                || !RouteAnnotations.errorHandlers(type).isEmpty();
        Stream<WebRole> methods = RouteAnnotations.routes(type).values().stream()
                .flatMap(List::stream)
                .map(WebRole::of);
        return methods.reduce(supports ? SUPPORT : NONE, WebRole::or);
    }

    private static WebRole of(DeclaredRoute route) {
        if (!route.isForHttp()) {
            return NONE;
        }
        return route.isHttpMiddleware() ? GUARD : route.error() || !route.name().isEmpty() ? SUPPORT : ROUTES;
    }

    static boolean hasRoutes(Class<?> type) {
        return RouteAnnotations.routes(type).values().stream()
                .flatMap(List::stream)
                .anyMatch(route -> route.isForHttp() && !route.isHttpMiddleware() && !route.error());
    }

    WebRole or(WebRole other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
