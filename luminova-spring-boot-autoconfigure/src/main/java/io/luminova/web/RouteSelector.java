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
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;

/**
 * Chooses the route for a request, when the handler mapping asks. It leaves the request to Spring if no route matches,
 * or one of Spring's handlers fits better.
 */
final class RouteSelector {
    private static final List<String> VERBS =
            Stream.of(Verb.values()).map(Verb::name).toList();
    private static final Comparator<String> ALLOW_ORDER =
            Comparator.<String>comparingInt(VERBS::indexOf).thenComparing(Comparator.naturalOrder());

    private final PatternIndex<WebRoute> routes;
    private final SpringMappings others;
    private final CompetingMappings competitors;
    private final SpringConditions conditions;
    private final RouteChains chains;
    private final PathChecks checks;
    private final TrailingSlash trailingSlash;

    RouteSelector(
            PatternIndex<WebRoute> routes,
            SpringMappings others,
            CompetingMappings competitors,
            SpringConditions conditions,
            RouteChains chains,
            PathChecks checks,
            TrailingSlash trailingSlash) {
        this.routes = routes;
        this.others = others;
        this.competitors = competitors;
        this.conditions = conditions;
        this.chains = chains;
        this.checks = checks;
        this.trailingSlash = trailingSlash;
    }

    /** Null leaves the request to the other mappings. */
    @Nullable
    HandlerExecutionChain select(HttpServletRequest request, RoutePath path) throws Exception {
        if (!path.isRoutable()
                || (path.hasTrailingSlash()
                        && trailingSlash == TrailingSlash.STRICT
                        && routes.all(path).stream()
                                .noneMatch(route -> route.definition().reading().ownsFinalSlash()))) {
            return null;
        }
        String method = request.getMethod();
        boolean preflight = method.equals("OPTIONS") && CorsUtils.isPreFlightRequest(request);
        if (preflight) {
            method = request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD);
        }
        PatternIndex.Match<WebRoute> match = routes.match(method, path);
        if (match == null) {
            return otherMethods(request, path);
        }
        HandlerExecutionChain ahead = others.askOpaque(request);
        if (ahead != null) {
            return ahead;
        }
        competitors.refresh();
        WebRoute route = match.value();
        if (route.isPlain() && !preflight) {
            return serve(route, new Call(route.endpoint(), path, match.captures(), null), null, request);
        } else if (!route.isConditional()) {
            return unlessSpringWins(route, null, method, path, request);
        }
        List<WebRoute> candidates = routes.all(method, path);
        conditions.resolveVersion(request);
        ConditionChoice choice = ConditionChoice.among(candidates, request);
        if (choice == null) {
            return unmet(candidates, request);
        }
        HandlerExecutionChain chain = unlessSpringWins(choice.route(), choice, method, path, request);
        List<String> deciding = preflight ? List.of() : ConditionChoice.decidingHeaders(candidates);
        if (!deciding.isEmpty()) {
            RouteChains.vary(chain, deciding);
        }
        return chain;
    }

    /** The application may have made a route its error page. A pattern that merely covers that page must not take it. */
    @Nullable
    HandlerExecutionChain selectErrorPage(HttpServletRequest request, RoutePath path) throws Exception {
        WebRoute route = routes.first(request.getMethod(), path);
        return route != null && route.definition().pattern().isLiteral() ? select(request, path) : null;
    }

    private HandlerExecutionChain unlessSpringWins(
            WebRoute route, @Nullable ConditionChoice choice, String method, RoutePath path, HttpServletRequest request)
            throws Exception {
        HandlerExecutionChain spring = route.hasCompetitor()
                ? competitors.winner(route.definition(), choice == null ? null : choice.met(), method, path, request)
                : null;
        boolean reads = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
        if (spring == null && reads && route.yieldsToAFile(request, path)) {
            spring = others.askForStaticFile(request);
        }
        return spring != null ? spring : serve(route, new Call(route.endpoint(), path, null), choice, request);
    }

    private HandlerExecutionChain serve(
            WebRoute route, Call call, @Nullable ConditionChoice choice, HttpServletRequest request) throws Exception {
        boolean redirect = call.path().hasTrailingSlash()
                && !route.definition().reading().ownsFinalSlash()
                && !CorsUtils.isPreFlightRequest(request)
                && (trailingSlash != TrailingSlash.MATCH || checks.missFinalSlash(request, call.path()));
        return redirect ? chains.redirectWithoutSlash(route, request) : chains.serve(route, call, choice, request);
    }

    /** In Spring, a controller's refusal stands, and no view controller with a wildcard gets the request. */
    private static boolean takesFallbacks(List<WebRoute> refusing) {
        return refusing.stream().noneMatch(route -> route.definition().isReadAsInSpring());
    }

    private @Nullable HandlerExecutionChain unmet(List<WebRoute> candidates, HttpServletRequest request)
            throws Exception {
        HandlerExecutionChain spring = others.askForRealHandler(request, new HashSet<>(), takesFallbacks(candidates));
        if (spring == null) {
            RouteChains.observe(candidates.get(0), request);
            conditions.noMatch(candidates, request);
        }
        return spring;
    }

    private @Nullable HandlerExecutionChain otherMethods(HttpServletRequest request, RoutePath path) throws Exception {
        List<WebRoute> known = routes.all(path);
        if (known.isEmpty()) {
            return null;
        }
        Set<String> allowed = new TreeSet<>(ALLOW_ORDER);
        HandlerExecutionChain spring = others.askForRealHandler(request, allowed, takesFallbacks(known));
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
        HttpHeaders answer = new HttpHeaders();
        // Spring works out the other headers of the answer, such as Accept-Patch.
        HandlerMethod springs = conditions.noMatch(
                known.stream()
                        .filter(route -> !route.mapping().getMethodsCondition().isEmpty())
                        .toList(),
                request);
        if (springs != null) {
            answer.putAll(SpringMappings.headersOf(springs));
        }
        answer.set(HttpHeaders.ALLOW, String.join(", ", allowed));
        return chains.describing(answer, request);
    }
}
