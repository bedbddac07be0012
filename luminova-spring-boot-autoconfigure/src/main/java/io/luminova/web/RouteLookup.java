package io.luminova.web;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteTable;
import io.luminova.web.invoke.Endpoints;
import io.luminova.web.invoke.Views;
import io.luminova.web.middleware.RequestMiddleware;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Gives the page cache access to the routes and middleware of one context, so that it can lead {@code /intro.html} to
 * the route for {@code /intro}.
 */
public final class RouteLookup {

    /** What the cache reads once, at start-up. */
    public record Parts(ConfigurableApplicationContext context, RouteTable table, Endpoints endpoints, Views views) {}

    private final Parts parts;
    private final PatternIndex<WebRoute> routes;
    private final RouteSelector selector;
    private final RequestGuards guards;
    private final SpringMappings others;
    private final RouteChains chains;
    private final PathChecks checks;

    RouteLookup(
            Parts parts,
            PatternIndex<WebRoute> routes,
            RouteSelector selector,
            RequestGuards guards,
            SpringMappings others,
            RouteChains chains,
            PathChecks checks) {
        this.parts = parts;
        this.routes = routes;
        this.selector = selector;
        this.guards = guards;
        this.others = others;
        this.chains = chains;
        this.checks = checks;
    }

    public Parts parts() {
        return parts;
    }

    /** The chain for a path, without middleware. Null if no route has the path. */
    public @Nullable HandlerExecutionChain select(HttpServletRequest request, RoutePath path) throws Exception {
        return selector.select(request, path);
    }

    /** Null if the path has none. */
    public @Nullable RequestMiddleware middleware(HttpServletRequest request, RoutePath path) {
        return guards.inDispatcher(request, path);
    }

    /** A chain that runs the guards and then throws. */
    public HandlerExecutionChain failing(Exception failure, HttpServletRequest request) throws Exception {
        return chains.failing(failure, request);
    }

    /**
     * A redirect to a route's own address, if something that checks it would miss it with the suffix. Filters have judged
     * the address as it was sent, and a rule for /admin does not cover /admin.html.
     */
    public @Nullable HandlerExecutionChain redirectIfUnchecked(HttpServletRequest plain, RoutePath path, String suffix)
            throws Exception {
        return checks.missSuffix(plain, path, suffix)
                ? chains.redirect(requireNonNull(routes.first(plain.getMethod(), path)), plain.getRequestURI(), plain)
                : null;
    }

    /** Whether one of Spring's handlers or a static file has the request's name with its suffix. */
    public boolean isTakenInSpring(HttpServletRequest request, String suffix) throws Exception {
        try {
            HandlerExecutionChain spring = others.askForRealHandler(request, new HashSet<>(), true);
            boolean byCapture = spring != null
                    && spring.getHandler() instanceof HandlerMethod
                    && !String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE))
                            .endsWith(suffix);
            return byCapture ? others.askForStaticFile(request) != null : spring != null;
        } catch (ServletException unfit) {
            return false;
        }
    }
}
