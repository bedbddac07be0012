package io.luminova.web;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.pattern.RoutePatternException;
import io.luminova.routing.pattern.SpringSyntax;
import io.luminova.routing.table.GuardGaps;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteDefinition;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.PreFlightRequestHandler;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.handler.HandlerMethodMappingNamingStrategy;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/**
 * Knows which of Spring's own mappings could serve the same paths as a route, and which of the two wins.
 * {@code RouteSelector} asks it, so that Spring is consulted only for such routes. It reads Spring's patterns as
 * Luminova's, so that one ranking decides.
 */
final class CompetingMappings {
    /**
     * One pattern of a mapping.
     *
     * @param conditions null for a mapping of URLs to handlers
     * @param losesTies whether a controller with the same pattern would come first, as it does before a view controller
     */
    private record Competitor(
            HandlerMapping mapping,
            String source,
            RoutePattern pattern,
            Set<Verb> verbs,
            @Nullable RequestMappingInfo conditions,
            boolean losesTies,
            Object handler) {}

    private final SpringMappings others;
    private final List<WebRoute> routes;
    private final PatternParser parser = new PatternParser(Map.of());

    /** Live views, whose growth shows that a handler was registered. */
    private final List<Map<String, Object>> urlMaps = new ArrayList<>();

    private final AtomicInteger methodsRegistered = new AtomicInteger();
    private volatile int registrationsRead = -1;
    private volatile PatternIndex<Competitor> index = PatternIndex.of(List.of());

    CompetingMappings(SpringMappings others, List<WebRoute> routes) {
        this.others = others;
        this.routes = routes;
        for (HandlerMapping mapping : others.all()) {
            if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
                // Naming a mapping is the one step of registering it that Spring lets others take part in.
                HandlerMethodMappingNamingStrategy<RequestMappingInfo> naming = methods.getNamingStrategy();
                if (naming != null) {
                    methods.setHandlerMethodMappingNamingStrategy((method, info) -> {
                        methodsRegistered.incrementAndGet();
                        return naming.getName(method, info);
                    });
                }
            } else if (mapping instanceof AbstractUrlHandlerMapping urls && !isWelcomePage(urls)) {
                urlMaps.add(urls.getHandlerMap());
            }
        }
        refresh();
    }

    /** Boot's welcome page is meant for an application that does not serve its root, so it competes with no route. */
    private static boolean isWelcomePage(AbstractUrlHandlerMapping mapping) {
        return mapping.getClass().getName().startsWith("org.springframework.boot.");
    }

    static boolean canRead(HandlerMapping mapping) {
        return mapping instanceof RequestMappingInfoHandlerMapping || mapping instanceof AbstractUrlHandlerMapping;
    }

    /** Takes in what has been registered with Spring's mappings since the last call. */
    void refresh() {
        if (registrations() != registrationsRead) {
            read();
        }
    }

    private int registrations() {
        int count = methodsRegistered.get();
        for (int i = 0; i < urlMaps.size(); i++) {
            count += urlMaps.get(i).size();
        }
        return count;
    }

    private synchronized void read() {
        int registrations = registrations();
        if (registrations == registrationsRead) {
            return;
        }
        List<Competitor> found = new ArrayList<>();
        for (HandlerMapping mapping : others.all()) {
            if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
                methods.getHandlerMethods()
                        .forEach((info, method) ->
                                info.getPatternValues().forEach(pattern -> add(found, mapping, pattern, info, method)));
            } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
                Map<String, Object> handlers = new LinkedHashMap<>(urls.getHandlerMap());
                if (urls.getRootHandler() != null && !isWelcomePage(urls)) {
                    handlers.put("/", urls.getRootHandler());
                }
                handlers.forEach((pattern, handler) -> {
                    if (!(handler instanceof ResourceHttpRequestHandler
                            || handler instanceof DefaultServletHttpRequestHandler)) {
                        add(found, mapping, pattern, null, handler);
                    }
                });
            }
        }
        index = PatternIndex.of(found.stream()
                .map(competitor -> new PatternIndex.Entry<>(competitor, competitor.verbs(), competitor.pattern(), null))
                .toList());
        for (WebRoute route : routes) {
            RouteDefinition definition = route.definition();
            route.setHasCompetitor(found.stream()
                    .anyMatch(competitor ->
                            competitor.pattern().mayOverlap(definition.pattern()) && mayBeat(competitor, definition)));
        }
        registrationsRead = registrations;
    }

    private void add(
            List<Competitor> found,
            HandlerMapping mapping,
            String source,
            @Nullable RequestMappingInfo info,
            Object handler) {
        try {
            found.add(new Competitor(
                    mapping,
                    source,
                    parser.parse(SpringSyntax.ofEqualRank(source)),
                    verbs(info),
                    info,
                    info == null && others.followsControllers(mapping),
                    handler));
        } catch (RoutePatternException matchesNoRoutablePath) {
            // Such as "/a//b": no route can compete for it.
        }
    }

    private static Set<Verb> verbs(@Nullable RequestMappingInfo info) {
        if (info == null || info.getMethodsCondition().isEmpty()) {
            return Set.of(Verb.ANY);
        }
        Set<Verb> verbs = EnumSet.noneOf(Verb.class);
        info.getMethodsCondition().getMethods().stream()
                .filter(method -> method != RequestMethod.TRACE)
                .forEach(method -> verbs.add(Verb.valueOf(method.name())));
        return verbs;
    }

    /** Spring's patterns with their constraints, for the checks of guards. */
    List<GuardGaps.Served> served() {
        return index.values().stream()
                .map(competitor -> new GuardGaps.Served(
                        competitor.conditions() == null ? competitor.source() : competitor.conditions(),
                        competitor.handler() instanceof HandlerMethod method
                                ? method.getBeanType().getName() + "#"
                                        + method.getMethod().getName()
                                : competitor.handler().toString(),
                        competitor.verbs(),
                        exactly(competitor)))
                .toList();
    }

    private RoutePattern exactly(Competitor competitor) {
        try {
            return parser.parse(SpringSyntax.withinSegments(competitor.source()));
        } catch (RoutePatternException onlySprings) {
            return competitor.pattern();
        }
    }

    /** Whether it has conditions besides path and method. */
    private static boolean isConditional(RequestMappingInfo info) {
        return !info.getParamsCondition().isEmpty()
                || !info.getHeadersCondition().isEmpty()
                || !info.getConsumesCondition().isEmpty()
                || !info.getProducesCondition().isEmpty()
                || !info.getVersionCondition().isEmpty()
                || info.getCustomCondition() != null;
    }

    void checkForClash(RouteDefinition route, Consumer<Mistake> mistakes) {
        if (!route.pattern().isLiteral() || route.isConditional() || route.needsFinalSlash()) {
            return;
        }
        for (Competitor competitor :
                index.all(RoutePath.parse(requireNonNull(route.pattern().expand(List.of()))))) {
            boolean slashOfItsOwn =
                    competitor.source().length() > 1 && competitor.source().endsWith("/");
            if (competitor.pattern().equals(route.pattern())
                    && competitor.conditions() != null
                    && !isConditional(competitor.conditions())
                    && !slashOfItsOwn
                    && !Collections.disjoint(competitor.verbs(), route.verbs())) {
                mistakes.accept(route.mistake(
                        "Spring's mapping of " + competitor.handler() + " has the same path and method.",
                        "Keep one of them."));
            }
        }
    }

    /**
     * Spring's chain, if it has a handler for the request that ranks at least as high as the route.
     *
     * @param met the route's conditions as far as the request meets them, or null if it has none
     */
    @Nullable
    HandlerExecutionChain winner(
            RouteDefinition route,
            @Nullable RequestMappingInfo met,
            String method,
            RoutePath path,
            HttpServletRequest request)
            throws Exception {
        List<Competitor> better = index.all(method, path).stream()
                .filter(competitor ->
                        mayBeat(competitor, route) && (met == null || !fitsWorse(competitor, route, met, request)))
                .toList();
        for (HandlerMapping mapping :
                better.stream().map(Competitor::mapping).distinct().toList()) {
            request.removeAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
            try {
                HandlerExecutionChain chain = mapping.getHandler(request);
                // Its choice may have fallen on a broader pattern, because a condition of the better one was not met.
                Object chosen = request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
                if (chain != null
                        && better.stream()
                                .anyMatch(competitor ->
                                        competitor.mapping() == mapping && isChosen(competitor, chosen, chain))) {
                    return chain;
                }
            } catch (ServletException conditionNotMet) {
                // The route may take what Spring's mapping will not.
            }
        }
        return null;
    }

    /** A mapping of URLs names its pattern only later, so its handler tells. That may still be a bean's name. */
    private static boolean isChosen(Competitor competitor, @Nullable Object pattern, HandlerExecutionChain chain) {
        Object handler = chain.getHandler();
        return competitor.conditions() != null
                ? competitor.source().equals(pattern)
                : competitor.handler() == handler
                        || competitor.handler() instanceof String
                        || handler instanceof PreFlightRequestHandler;
    }

    /** At equal rank conditions decide, as they would between two of Spring's mappings. */
    private static boolean fitsWorse(
            Competitor competitor, RouteDefinition route, RequestMappingInfo met, HttpServletRequest request) {
        RequestMappingInfo conditions = competitor.conditions();
        if (conditions == null
                || conditions.getPathPatternsCondition() == null
                || RoutePattern.BY_RANK.compare(competitor.pattern(), route.pattern()) != 0) {
            return false;
        }
        RequestMappingInfo theirs = SpringConditions.match(SpringConditions.onAnyPath(conditions), request);
        return theirs == null || met.compareTo(theirs, request) < 0;
    }

    private static boolean mayBeat(Competitor competitor, RouteDefinition route) {
        int order = RoutePattern.BY_RANK.compare(competitor.pattern(), route.pattern());
        if (order != 0 || competitor.losesTies()) {
            return order < 0
                    && !(competitor.losesTies()
                            && route.isReadAsInSpring()
                            && !competitor.pattern().isLiteral());
        }
        return !competitor.verbs().contains(Verb.ANY)
                || route.verbs().contains(Verb.ANY)
                || (competitor.conditions() != null && isConditional(competitor.conditions()));
    }
}
