package io.luminova.web;

import io.luminova.routing.TrailingSlash;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.scan.RouteConsumer;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.text.BoundedRegex;
import io.luminova.web.cache.CacheDeclarations;
import io.luminova.web.cache.PageCaching;
import io.luminova.web.error.ErrorDispatch;
import io.luminova.web.error.ErrorScopes;
import io.luminova.web.error.PathTooComplexException;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.Endpoints;
import io.luminova.web.invoke.RequestPaths;
import io.luminova.web.invoke.ResultListener;
import io.luminova.web.invoke.Views;
import io.luminova.web.middleware.MiddlewareTable;
import io.luminova.web.middleware.RequestMiddleware;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.PreFlightRequestHandler;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.NoHandlerFoundException;

/**
 * The first mapping that the dispatcher asks. It finds Luminova's routes, and puts middleware around whatever serves a
 * guarded path, which is why no other mapping may come before it.
 */
public final class LuminovaHandlerMapping implements HandlerMapping, PriorityOrdered, RouteConsumer {
    /** All that is worked out at start-up. */
    private record Prepared(
            Endpoints endpoints,
            RouteSelector routes,
            MiddlewareTable middleware,
            ErrorScopes errors,
            SpringMappings others,
            RouteChains chains,
            ActuatorPaths actuator,
            @Nullable SuffixedPages suffixed) {}

    private final ConfigurableApplicationContext context;
    private final HandlerInstances instances;
    private final TrailingSlash trailingSlash;
    private final PageCaching caching;
    /** Null in an application that declares nothing, where Spring is left exactly as it is. */
    private volatile @Nullable Prepared prepared;

    public LuminovaHandlerMapping(
            ConfigurableApplicationContext context,
            HandlerInstances instances,
            TrailingSlash trailingSlash,
            PageCaching caching) {
        this.context = context;
        this.instances = instances;
        this.trailingSlash = trailingSlash;
        this.caching = caching;
    }

    @Override
    public void prepare(RouteTable declared, Consumer<Mistake> mistakes) {
        RouteFilter filter = context.getBeanProvider(RouteFilter.class).getIfAvailable();
        RouteTable table = filter == null ? declared : filter.apply(declared);
        if (table.definitions().isEmpty()) {
            return;
        }
        Endpoints endpoints = new Endpoints(table, context, instances, mistakes);
        Views views = new Views(context);
        SpringMappings others = new SpringMappings(context, this);
        RouteChains chains = new RouteChains(context, views, endpoints.invoker(), caching);
        SpringRivals rivals = new SpringRivals(others.all());
        Map<RouteDefinition, Duration> ttls =
                CacheDeclarations.read(table, caching, context.getBeanFactory()::resolveEmbeddedValue, mistakes);
        PatternIndex<WebRoute> routes = table.routes()
                .map(route ->
                        WebRoute.of(endpoints.of(route), ttls.get(route), rivals, context.getBeanFactory(), mistakes));
        RouteSelector selector = new RouteSelector(routes, others, rivals, chains, trailingSlash);
        MiddlewareTable middleware = new MiddlewareTable(table, endpoints, mistakes);
        prepared = new Prepared(
                endpoints,
                selector,
                middleware,
                new ErrorScopes(table, endpoints, views, mistakes),
                others,
                chains,
                new ActuatorPaths(context.getEnvironment()),
                ttls.isEmpty() ? null : new SuffixedPages(caching, routes, selector, middleware, others, chains));
    }

    /** Routes, middleware and error handlers, in no order. */
    public Collection<Endpoint> endpoints() {
        Prepared state = prepared;
        return state == null ? List.of() : state.endpoints().all();
    }

    /** Null in an application that declares nothing. */
    public @Nullable ErrorScopes errorScopes() {
        Prepared state = prepared;
        return state == null ? null : state.errors();
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
        Prepared state = prepared;
        if (state == null) {
            return null;
        }
        RoutePath path = RoutePath.parse(RequestPaths.forLookup(request));
        DispatcherType dispatch = request.getDispatcherType();
        if (dispatch != DispatcherType.REQUEST) {
            Call.clear(request);
            request.removeAttribute(ResultListener.ATTRIBUTE);
        }
        try {
            if (dispatch == DispatcherType.ERROR) {
                return errorChain(state, request, path);
            }
            HandlerExecutionChain page =
                    state.suffixed() == null ? null : state.suffixed().select(request, path);
            if (page != null) {
                return page;
            }
            RequestMiddleware middleware = state.middleware().find(request.getMethod(), path);
            return middleware == null
                    ? state.routes().select(request, path)
                    : guarded(state, request, path, middleware);
        } catch (BoundedRegex.BudgetExceededException e) {
            throw new PathTooComplexException(e);
        }
    }

    private static @Nullable HandlerExecutionChain guarded(
            Prepared state, HttpServletRequest request, RoutePath path, RequestMiddleware middleware) throws Exception {

        HandlerExecutionChain chain;
        try {
            chain = state.routes().select(request, path);
            if (chain == null) {
                chain = state.others().ask(request);
            }
        } catch (BoundedRegex.BudgetExceededException e) {
            throw e;
        } catch (Exception e) {
            if (CorsUtils.isPreFlightRequest(request)) {
                throw e;
            }
            // A stranger must learn nothing from a 404 or 405, so the guards speak first.
            chain = state.chains().failing(e, request);
        }
        if (chain == null) {
            return CorsUtils.isPreFlightRequest(request) ? null : middleware.around(notFound(state, request));
        }
        if (chain.getHandler() instanceof PreFlightRequestHandler && CorsUtils.isPreFlightRequest(request)) {
            return chain;
        }
        return state.actuator().narrow(middleware, chain.getHandler(), path).around(chain);
    }

    private static HandlerExecutionChain notFound(Prepared state, HttpServletRequest request) {
        HttpHeaders headers = new ServletServerHttpRequest(request).getHeaders();
        return state.chains()
                .failing(new NoHandlerFoundException(request.getMethod(), request.getRequestURI(), headers), request);
    }

    private static HandlerExecutionChain errorChain(Prepared state, HttpServletRequest request, RoutePath path)
            throws Exception {
        HandlerExecutionChain chain = state.routes().selectErrorPage(request, path);
        if (chain == null) {
            chain = Objects.requireNonNullElseGet(state.others().ask(request), () -> notFound(state, request));
        }
        chain.addInterceptor(0, new ErrorDispatch(state.errors()));
        return chain;
    }

    @Override
    public boolean usesPathPatterns() {
        return true;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
