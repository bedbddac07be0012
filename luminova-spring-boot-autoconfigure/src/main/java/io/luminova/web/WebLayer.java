package io.luminova.web;

import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.TableCheck;
import io.luminova.routing.table.Target;
import io.luminova.web.error.ErrorScopes;
import io.luminova.web.invoke.Endpoints;
import io.luminova.web.invoke.Views;
import io.luminova.web.middleware.BodyLimits;
import io.luminova.web.middleware.BuiltInGuard;
import io.luminova.web.middleware.MiddlewareTable;
import io.luminova.web.middleware.NamedGuards;
import io.luminova.web.middleware.SetUpInterceptors;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * The parts that serve the route table of one context. The handler mapping wires them once, when it gets the table, and
 * uses them for each request.
 */
record WebLayer(
        Endpoints endpoints,
        RouteSelector routes,
        RequestGuards guards,
        @Nullable NamedGuards named,
        ErrorScopes errors,
        SpringMappings others,
        RouteChains chains,
        @Nullable CachedRoutes cached) {

    /** Null for an application that declares nothing, where Spring is left exactly as it is. */
    static @Nullable WebLayer wire(
            RouteTable declared,
            ConfigurableApplicationContext context,
            HandlerInstances instances,
            WebSettings settings,
            Consumer<Mistake> mistakes) {
        RouteFilter filter = context.getBeanProvider(RouteFilter.class).getIfAvailable();
        RouteTable table = filter == null ? declared : filter.apply(declared);
        if (table.definitions().isEmpty() && table.named().isEmpty()) {
            return null;
        }
        Endpoints endpoints = new Endpoints(table, context, instances, mistakes);
        Views views = new Views(context);
        SpringMappings others = new SpringMappings(context);
        RequestMappingHandlerMapping spring =
                context.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
        RouteChains chains = new RouteChains(spring, views, endpoints.invoker());
        SpringConditions conditions = new SpringConditions(spring, context.getBeanFactory()::resolveEmbeddedValue);

        TableCheck.run(table, conditions::customCondition, mistakes);
        Set<RoutePattern> contested = new HashSet<>();
        for (RouteDefinition route : table.routes().values()) {
            if (route.conditions().isBeyondMediaTypes() || conditions.customCondition(route) != null) {
                contested.add(route.pattern());
            }
        }
        BodyLimits limits = table.hasNamedGuards() || !table.before().values().isEmpty()
                ? BodyLimits.of(settings.maxGuardBody(), context)
                : BodyLimits.WITHOUT_GUARDS;
        NamedGuards named = table.hasNamedGuards()
                ? new NamedGuards(table, endpoints, limits, () -> context.getBean(BuiltInGuard.class), mistakes)
                : null;
        PatternIndex<WebRoute> routes = table.routes()
                .map(route -> new WebRoute(
                        endpoints.of(route),
                        named == null ? null : named.of(route),
                        contested.contains(route.pattern()),
                        conditions,
                        mistakes));

        dropReplacedMappings(spring, table);
        if (named != null) {
            named.prepare(others.handlerMethods(), mistakes);
        }
        CompetingMappings competitors = new CompetingMappings(others, routes.values());
        for (RouteDefinition route : table.routes().values()) {
            if (conditions.customCondition(route) == null) {
                competitors.checkForClash(route, mistakes);
            }
        }
        if (!routes.values().isEmpty()) {
            conditions.warnOfUnseenSettings();
        }
        PathChecks checks = new PathChecks(context, settings.behindSecurity());
        RouteSelector selector =
                new RouteSelector(routes, others, competitors, conditions, chains, checks, settings.trailingSlash());
        RequestGuards guards = new RequestGuards(
                new MiddlewareTable(table, endpoints, named, limits, others.ignoreCase(), mistakes),
                new SetUpInterceptors(spring),
                settings.servletPath());
        new GuardReach(table.before().values(), table.named(), context, others).check(mistakes);
        if (!table.before().values().isEmpty()) {
            boolean whole = filter == null
                    && !(context instanceof Views.Stubbed || context.getParent() instanceof WebApplicationContext);
            new GuardFit(table, context, others).check(competitors.served(), whole);
        }
        CachedRoutes cached = null;
        if (RouteCache.isDeclaredIn(table)) {
            RouteLookup.Parts parts = new RouteLookup.Parts(context, table, endpoints, views);
            RouteLookup lookup = new RouteLookup(parts, routes, selector, guards, others, chains, checks);
            cached = context.getBean(RouteCache.class).attachTo(lookup, mistakes);
        }
        ErrorScopes errors = new ErrorScopes(table, endpoints, views, mistakes);
        return new WebLayer(endpoints, selector, guards, named, errors, others, chains, cached);
    }

    /** Whether there is middleware or a named guard. */
    boolean hasGuards() {
        return named != null || !guards.table().isEmpty();
    }

    /** Spring sees no mapping on an override that has been ported, and would serve it under the one that it inherits. */
    private static void dropReplacedMappings(RequestMappingHandlerMapping spring, RouteTable table) {
        Set<Method> ported = new HashSet<>();
        for (RouteDefinition route : table.routes().values()) {
            if (route.isReadAsInSpring() && route.target() instanceof Target.OfMethod target) {
                ported.add(target.method());
            }
        }
        if (ported.isEmpty()) {
            return;
        }
        spring.getHandlerMethods().forEach((mapping, handler) -> {
            if (ported.contains(handler.getMethod()) && RouteAnnotations.replacesMapping(handler.getMethod())) {
                spring.unregisterMapping(mapping);
            }
        });
    }
}
