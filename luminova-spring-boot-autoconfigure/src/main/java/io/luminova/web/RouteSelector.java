package io.luminova.web;

import io.luminova.routing.TrailingSlash;
import io.luminova.routing.Verb;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.PatternIndex;
import io.luminova.web.invoke.Call;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.HttpMediaTypeException;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.HandlerExecutionChain;

/** Decides whether a route serves a request, or one of Spring's handlers that also could. */
final class RouteSelector {
    private static final List<String> VERBS =
            Stream.of(Verb.values()).map(Verb::name).toList();
    private static final Comparator<String> ALLOW_ORDER =
            Comparator.<String>comparingInt(VERBS::indexOf).thenComparing(Comparator.naturalOrder());

    private final PatternIndex<WebRoute> routes;
    private final SpringMappings others;
    private final SpringRivals rivals;
    private final RouteChains chains;
    private final PathChecks checks;
    private final TrailingSlash trailingSlash;

    RouteSelector(
            PatternIndex<WebRoute> routes,
            SpringMappings others,
            SpringRivals rivals,
            RouteChains chains,
            PathChecks checks,
            TrailingSlash trailingSlash) {
        this.routes = routes;
        this.others = others;
        this.rivals = rivals;
        this.chains = chains;
        this.checks = checks;
        this.trailingSlash = trailingSlash;
    }

    /** Null leaves the request to the other mappings. */
    @Nullable
    HandlerExecutionChain select(HttpServletRequest request, RoutePath path) throws Exception {
        if (!path.isRoutable() || (path.hasTrailingSlash() && trailingSlash == TrailingSlash.STRICT)) {
            return null;
        }
        String method = request.getMethod();
        boolean preflight = method.equals("OPTIONS") && CorsUtils.isPreFlightRequest(request);
        if (preflight) {
            method = request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD);
        }
        PatternIndex.Match<WebRoute> match = routes.match(method, path);
        if (match == null) {
            return preflight ? null : otherMethods(request, path);
        }
        HandlerExecutionChain ahead = others.askOpaque(request);
        if (ahead != null) {
            return ahead;
        }
        WebRoute route = match.value();
        if (route.plain()) {
            return serve(route, new Call(route.endpoint(), path, match.captures(), null), request, preflight);
        }
        if (route.definition().isNegotiated() && !preflight) {
            try {
                route = MediaTypeChoice.choose(routes.all(method, path), request);
            } catch (HttpMediaTypeException unfit) {
                HandlerExecutionChain spring = others.askForRealHandler(request, new HashSet<>());
                if (spring == null) {
                    RouteChains.observe(route, request);
                    throw unfit;
                }
                return spring;
            }
        }
        HandlerExecutionChain spring =
                route.rivalled() ? rivals.winner(route.definition(), method, path, request) : null;
        if (spring == null && route.open() && !preflight && (method.equals("GET") || method.equals("HEAD"))) {
            spring = others.askForStaticFile(request);
        }
        return spring != null ? spring : serve(route, new Call(route.endpoint(), path, null), request, preflight);
    }

    /** The application may have made a route its error page. A pattern that merely covers that page must not take it. */
    @Nullable
    HandlerExecutionChain selectErrorPage(HttpServletRequest request, RoutePath path) throws Exception {
        WebRoute route = routes.first(request.getMethod(), path);
        return route != null && route.definition().pattern().isLiteral() ? select(request, path) : null;
    }

    private HandlerExecutionChain serve(WebRoute route, Call call, HttpServletRequest request, boolean preflight) {
        boolean redirect = call.path().hasTrailingSlash()
                && !preflight
                && (trailingSlash == TrailingSlash.REDIRECT || checks.missFinalSlash(request, call.path()));
        return redirect ? chains.redirectWithoutSlash(route, request) : chains.serve(route, call, request);
    }

    private @Nullable HandlerExecutionChain otherMethods(HttpServletRequest request, RoutePath path) throws Exception {
        List<WebRoute> known = routes.all(path);
        if (known.isEmpty()) {
            return null;
        }
        Set<String> allowed = new TreeSet<>(ALLOW_ORDER);
        HandlerExecutionChain spring = others.askForRealHandler(request, allowed);
        if (spring != null) {
            return spring;
        }
        RouteChains.observe(known.get(0), request);
        known.forEach(route -> route.definition().verbs().forEach(verb -> allowed.add(verb.name())));
        if (allowed.contains("GET")) {
            allowed.add("HEAD");
        }
        allowed.add("OPTIONS");
        if (!request.getMethod().equals("OPTIONS")) {
            throw new HttpRequestMethodNotSupportedException(request.getMethod(), allowed);
        }
        return chains.options(String.join(", ", allowed), request);
    }
}
