package io.luminova.web;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.RequestWatch;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * The page cache of one context, as the handler mapping sees it. The mapping calls it while it finds a handler and
 * builds its chain.
 */
public interface CachedRoutes {

    /** The whole chain for a cached route under a static suffix. Null leaves the request to the usual lookup. */
    @Nullable
    HandlerExecutionChain selectBySuffix(HttpServletRequest request, RoutePath path) throws Exception;

    /** Puts the cache behind all interceptors of the chain that was just selected, if that serves a cached route. */
    HandlerExecutionChain around(HandlerExecutionChain chain, HttpServletRequest request);

    /** The request that the middleware of a chain is to be given. Null for the dispatcher's own. */
    @Nullable
    HttpServletRequest seenByMiddleware(HandlerExecutionChain chain, HttpServletRequest request);

    /**
     * The interceptor that evicts the path's pages after the request. Null if the request changes nothing, or the path
     * is not cached.
     */
    @Nullable
    HandlerInterceptor invalidation(HttpServletRequest request, RoutePath path);

    /** A request attribute that hears of forwards, includes and error dispatches, in any dispatcher. */
    interface DispatchListener extends RequestWatch {

        void noteDispatch();
    }
}
