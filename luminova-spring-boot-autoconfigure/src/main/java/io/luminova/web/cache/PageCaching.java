package io.luminova.web.cache;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Views;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * The page cache as the handler mapping uses it.
 *
 * @param defaultTtl for a {@code @PageCache} that names none
 * @param maxPageSize in bytes
 * @param redirectsSuffixes whether a suffixed address redirects to the plain one
 */
public record PageCaching(
        boolean enabled,
        PageStore store,
        Duration defaultTtl,
        long maxPageSize,
        Privacy privacy,
        List<StaticSuffix> suffixes,
        boolean redirectsSuffixes) {
    private static final String EXCHANGE = PageExchange.class.getName();

    /** The request without its static suffix, or null if it has none. */
    public @Nullable SuffixedRequest withoutSuffix(HttpServletRequest request, RoutePath path) {
        for (StaticSuffix suffix : suffixes) {
            if (suffix.ends(path) && reads(request)) {
                return new SuffixedRequest(request, suffix);
            }
        }
        return null;
    }

    /** The chain of a cached route, with the cache behind all of its interceptors. */
    public HandlerExecutionChain around(
            HandlerExecutionChain chain,
            Call call,
            Duration ttl,
            HttpServletRequest request,
            Views views,
            ContentNegotiationStrategy negotiation) {
        if (!reads(request) || !(chain.getHandler() instanceof HandlerMethod method)) {
            return chain;
        }
        List<HandlerInterceptor> interceptors = new ArrayList<>(chain.getInterceptorList());
        PageExchange exchange;
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            exchange = new PageExchange(this, call, ttl, request instanceof SuffixedRequest cut ? cut.suffix() : null);
            interceptors.add(new Hits(exchange, negotiation));
        } else if (request.getAttribute(EXCHANGE) instanceof PageExchange begun && begun.isFor(call)) {
            exchange = begun;
        } else {
            return chain;
        }
        // First, so that its postHandle is last and the others still see the view's name.
        interceptors.add(0, new HeldViews(views, exchange));
        return new HandlerExecutionChain(new PageCacheAdapter.CachedMethod(method, exchange), interceptors);
    }

    /** Whether a chain is that of a cached route. */
    public static boolean serves(HandlerExecutionChain chain) {
        return chain.getHandler() instanceof PageCacheAdapter.CachedMethod;
    }

    private static boolean reads(HttpServletRequest request) {
        return (request.getMethod().equals("GET") || request.getMethod().equals("HEAD"))
                && (request.getDispatcherType() == DispatcherType.REQUEST
                        || request.getDispatcherType() == DispatcherType.ASYNC);
    }

    private record Hits(PageExchange exchange, ContentNegotiationStrategy negotiation) implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws IOException {
            request.setAttribute(EXCHANGE, exchange);
            return !exchange.answer(request, response, negotiation);
        }
    }
}
