package io.luminova.web.cache;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.PatternIndex;
import io.luminova.web.CachedRoutes;
import io.luminova.web.RouteLookup;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.middleware.GuardChain;
import io.luminova.web.middleware.InterceptorOrder;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Adds the page cache to the execution chain of a cached route, behind guards and interceptors, when the handler
 * mapping builds that chain.
 */
final class DefaultCachedRoutes implements CachedRoutes {

    private static final String EXCHANGE = PageExchange.class.getName();

    private final PageCaching caching;
    private final RouteLookup lookup;
    private final PatternIndex<Endpoint> routes;
    private final Map<Endpoint, Duration> ttls;
    private final ContentNegotiationStrategy negotiation;
    private final SuffixedPages suffixed;

    DefaultCachedRoutes(PageCaching caching, RouteLookup lookup, Map<Endpoint, Duration> ttls) {
        this.caching = caching;
        this.lookup = lookup;
        this.routes = lookup.parts().table().routes().map(lookup.parts().endpoints()::of);
        this.ttls = ttls;
        this.negotiation = lookup.parts()
                .context()
                .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getContentNegotiationManager();
        this.suffixed = new SuffixedPages(caching.suffixes(), routes, ttls.keySet(), lookup);
    }

    @Override
    public @Nullable HandlerExecutionChain selectBySuffix(HttpServletRequest request, RoutePath path) throws Exception {
        return suffixed.select(request, path, this);
    }

    @Override
    public HandlerExecutionChain around(HandlerExecutionChain chain, HttpServletRequest request) {
        // Only a chain that serves a route has left a call on the request.
        Call call = Call.current(request);
        Duration ttl = call == null ? null : ttls.get(call.endpoint());
        if (call == null || ttl == null || !(chain.getHandler() instanceof HandlerMethod method)) {
            return chain;
        }
        boolean forwarded = request.getDispatcherType() == DispatcherType.FORWARD;
        boolean begins = request.getDispatcherType() == DispatcherType.REQUEST;
        if (!PageCaching.reads(request)) {
            if (begins || forwarded) {
                chain.addInterceptor(new BypassInterceptor(
                        caching.reportOf(call.endpoint()), forwarded ? Obstacle.FORWARDED : Obstacle.METHOD));
            }
            return chain;
        }
        PageExchange exchange;
        if (begins) {
            RequestReads.of(request).endFilters();
            exchange =
                    new PageExchange(caching, call, ttl, request instanceof SuffixedRequest cut ? cut.suffix() : null);
        } else if (request.getAttribute(EXCHANGE) instanceof PageExchange begun && begun.isFor(call)) {
            exchange = begun;
        } else {
            return chain;
        }
        // First, so that its postHandle is last, and the others still see the view's name and can set headers.
        PageCompletion completion = new PageCompletion(lookup.parts().views(), exchange);
        List<HandlerInterceptor> interceptors = InterceptorOrder.firstAfterCors(chain, completion);
        interceptors.replaceAll(each -> each instanceof GuardChain guards
                ? guards.showing(new WatchedRequest(request, RequestReads.of(request)))
                : each);
        if (begins) {
            interceptors.add(new HitInterceptor(exchange, method, negotiation));
        }
        return new HandlerExecutionChain(
                new CachedMethod(method, lookup.parts().endpoints().invoker().adapter(), exchange, completion),
                interceptors);
    }

    /** A page may depend on what middleware reads, also where no filter watches, as under a bare MockMvc. */
    @Override
    public @Nullable HttpServletRequest seenByMiddleware(HandlerExecutionChain chain, HttpServletRequest request) {
        return chain.getHandler() instanceof CachedMethod
                ? new WatchedRequest(request, RequestReads.of(request))
                : null;
    }

    @Override
    public @Nullable HandlerInterceptor invalidation(HttpServletRequest request, RoutePath path) {
        return PageInvalidation.isUnsafe(request)
                        && routes.all("GET", path).stream().anyMatch(ttls::containsKey)
                ? new PageInvalidation(caching.store(), path)
                : null;
    }

    private record BypassInterceptor(RouteReport report, Obstacle obstacle) implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            report.bypass(response, obstacle.met());
            return true;
        }
    }

    private record HitInterceptor(PageExchange exchange, HandlerMethod method, ContentNegotiationStrategy negotiation)
            implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws IOException {
            request.setAttribute(EXCHANGE, exchange);
            return !exchange.answer(request, response, method, negotiation);
        }
    }
}
