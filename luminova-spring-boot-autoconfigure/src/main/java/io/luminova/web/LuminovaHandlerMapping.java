package io.luminova.web;

import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.scan.RouteConsumer;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteTable;
import io.luminova.text.BoundedRegex;
import io.luminova.web.error.ErrorDispatch;
import io.luminova.web.error.ErrorScopes;
import io.luminova.web.error.PathTooComplexException;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.RequestPaths;
import io.luminova.web.invoke.ResultListener;
import io.luminova.web.middleware.GuardChain;
import io.luminova.web.middleware.NamedGuards;
import io.luminova.web.middleware.RequestMiddleware;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.PreFlightRequestHandler;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.NoHandlerFoundException;

/**
 * The first mapping that the dispatcher asks. It finds Luminova's routes, and puts middleware around whatever serves a
 * guarded path, which is why no other mapping may come before it.
 */
public final class LuminovaHandlerMapping implements HandlerMapping, PriorityOrdered, RouteConsumer {
    private static final String FORWARDED_TO = LuminovaHandlerMapping.class.getName() + ".FORWARDED_TO";

    private final ConfigurableApplicationContext context;
    private final RouteRegistry registry;
    private final HandlerInstances instances;
    private final WebSettings settings;

    /** Null in an application that declares nothing. */
    private volatile @Nullable WebLayer own;

    private volatile boolean hasGuards;

    /** A dispatcher in a child context inherits this mapping, but has its own controllers, and perhaps its own guards. */
    private final Map<ApplicationContext, Optional<WebLayer>> children = new ConcurrentHashMap<>();

    public LuminovaHandlerMapping(
            ConfigurableApplicationContext context,
            RouteRegistry registry,
            HandlerInstances instances,
            WebSettings settings) {
        this.context = context;
        this.registry = registry;
        this.instances = instances;
        this.settings = settings;
    }

    @Override
    public void prepare(RouteTable table, Consumer<Mistake> mistakes) {
        own = noteGuards(WebLayer.wire(table, context, instances, settings, mistakes));
    }

    private @Nullable WebLayer noteGuards(@Nullable WebLayer wired) {
        if (wired != null && wired.hasGuards()) {
            hasGuards = true;
        }
        return wired;
    }

    /** False as long as no dispatcher has middleware. */
    public boolean hasGuards() {
        return hasGuards;
    }

    @Nullable
    WebLayer layer() {
        return own;
    }

    private @Nullable WebLayer layer(HttpServletRequest request) {
        Object serving = request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE);
        return serving != context
                        && serving instanceof ConfigurableApplicationContext child
                        && child.getParent() != null
                ? children.computeIfAbsent(child, unused -> wireChild(child)).orElse(null)
                : own;
    }

    private Optional<WebLayer> wireChild(ConfigurableApplicationContext child) {
        AtomicReference<@Nullable WebLayer> wired = new AtomicReference<>();
        HandlerInstances childInstances = new HandlerInstances(child.getBeanFactory());
        registry.prepareChild(
                child.getBeanFactory(),
                (table, mistakes) -> wired.set(WebLayer.wire(table, child, childInstances, settings, mistakes)));
        return Optional.ofNullable(noteGuards(wired.get()));
    }

    /** Routes, middleware and error handlers, in no order. */
    public Collection<Endpoint> endpoints() {
        WebLayer state = own;
        return state == null ? List.of() : state.endpoints().all();
    }

    /** Null in an application that has none. */
    public @Nullable NamedGuards namedGuards() {
        WebLayer state = own;
        return state == null ? null : state.named();
    }

    /** Null in an application that declares nothing. */
    public @Nullable ErrorScopes errorScopes(HttpServletRequest request) {
        WebLayer state = layer(request);
        return state == null ? null : state.errors();
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
        WebLayer state = layer(request);
        if (state == null) {
            return null;
        }
        RoutePath path = RoutePath.parse(RequestPaths.forLookup(request));
        DispatcherType dispatch = request.getDispatcherType();
        boolean routable = true;
        if (dispatch != DispatcherType.REQUEST) {
            routable = !forwardsToItself(request, path);
            Call.clear(request);
            request.removeAttribute(ResultListener.ATTRIBUTE);
            if (dispatch != DispatcherType.ASYNC
                    && request.getAttribute(CachedRoutes.DispatchListener.ATTRIBUTE)
                            instanceof CachedRoutes.DispatchListener listener) {
                listener.noteDispatch();
            }
        }
        try {
            if (dispatch != DispatcherType.REQUEST && ErrorDispatch.isUnderWay(request)) {
                return errorChain(state, request, path);
            }
            CachedRoutes cached = state.cached();
            HandlerExecutionChain page = cached == null ? null : cached.selectBySuffix(request, path);
            if (page != null) {
                return page;
            }
            RequestMiddleware middleware = state.guards().inDispatcher(request, path);
            HandlerInterceptor invalidation = cached == null ? null : cached.invalidation(request, path);
            HandlerExecutionChain chain =
                    lookUp(state, request, routable ? path : null, middleware != null || invalidation != null);
            if (middleware != null) {
                chain = guarded(state, request, path, middleware, chain);
            }
            if (chain != null && invalidation != null) {
                chain.addInterceptor(invalidation);
            }
            return chain;
        } catch (BoundedRegex.BudgetExceededException e) {
            throw new PathTooComplexException(e);
        }
    }

    /**
     * Detects a route that has forwarded to its own path twice. It is then skipped, so that another handler serves the
     * path and the loop ends.
     */
    private static boolean forwardsToItself(HttpServletRequest request, RoutePath path) {
        String address = request.getDispatcherType() == DispatcherType.FORWARD
                ? request.getMethod() + " " + path.text() + "?" + request.getQueryString()
                : null;
        boolean again = address != null && address.equals(request.getAttribute(FORWARDED_TO));
        request.setAttribute(FORWARDED_TO, address);
        return again;
    }

    /**
     * A failure becomes a chain that throws it, so that it gets CORS headers, and so that guards speak first: a stranger
     * must learn nothing from a 405.
     *
     * @param path null if no route may serve the request
     * @param orSprings whether to ask Spring's mappings too, where the dispatcher would otherwise do that
     */
    private static @Nullable HandlerExecutionChain lookUp(
            WebLayer state, HttpServletRequest request, @Nullable RoutePath path, boolean orSprings) throws Exception {
        try {
            HandlerExecutionChain chain = path == null ? null : state.routes().select(request, path);
            if (chain == null) {
                NamedGuards named = state.named();
                return orSprings || (named != null && named.coverMappings())
                        ? withNamedGuards(state, state.others().ask(request), request)
                        : null;
            }
            CachedRoutes cached = state.cached();
            withNamedGuards(state, chain, request);
            return cached == null ? chain : cached.around(chain, request);
        } catch (BoundedRegex.BudgetExceededException e) {
            throw e;
        } catch (Exception e) {
            if (CorsUtils.isPreFlightRequest(request)) {
                throw e;
            }
            return state.chains().failing(e, request);
        }
    }

    /** Adds those of a mapping of Spring's to its chain. A route's has them already. */
    private static @Nullable HandlerExecutionChain withNamedGuards(
            WebLayer state, @Nullable HandlerExecutionChain chain, HttpServletRequest request) {
        NamedGuards named = state.named();
        if (named != null
                && chain != null
                && named.coverMappings()
                && chain.getHandler() instanceof HandlerMethod method
                && !state.chains().isOwn(chain)) {
            GuardChain guards = named.of(method, request);
            if (guards != null) {
                chain.addInterceptor(guards);
            }
        }
        return chain;
    }

    private static @Nullable HandlerExecutionChain guarded(
            WebLayer state,
            HttpServletRequest request,
            RoutePath path,
            RequestMiddleware middleware,
            @Nullable HandlerExecutionChain chain)
            throws Exception {
        if (chain == null) {
            return CorsUtils.isPreFlightRequest(request) ? null : middleware.around(notFound(state, request), null);
        }
        if (chain.getHandler() instanceof PreFlightRequestHandler && CorsUtils.isPreFlightRequest(request)) {
            return chain;
        }
        CachedRoutes cached = state.cached();
        return RequestGuards.forHandler(middleware, chain.getHandler(), path)
                .around(chain, cached == null ? null : cached.seenByMiddleware(chain, request));
    }

    private static HandlerExecutionChain notFound(WebLayer state, HttpServletRequest request) throws Exception {
        HttpHeaders headers = new ServletServerHttpRequest(request).getHeaders();
        return state.chains()
                .failing(new NoHandlerFoundException(request.getMethod(), request.getRequestURI(), headers), request);
    }

    private static HandlerExecutionChain errorChain(WebLayer state, HttpServletRequest request, RoutePath path)
            throws Exception {
        HandlerExecutionChain chain = state.routes().selectErrorPage(request, path);
        if (chain == null) {
            chain = state.others().ask(request);
        }
        if (chain == null) {
            chain = notFound(state, request);
        }
        withNamedGuards(state, chain, request);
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
