package io.luminova.web.cache;

import io.luminova.web.invoke.ResultListener;
import io.luminova.web.invoke.RoutingException;
import io.luminova.web.invoke.WatchedHandler;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatus;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.context.request.async.WebAsyncManager;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;

/**
 * Runs a cached route through Spring's own adapter, with a response that holds the body back. A servlet filter could do
 * the same, but MockMvc leaves filters out unless told otherwise.
 */
public final class PageCacheAdapter implements HandlerAdapter, Ordered {
    /** Still a {@link HandlerMethod}, since interceptors and advice look for one. */
    static final class CachedMethod extends HandlerMethod implements WatchedHandler {
        private final HandlerMethod method;
        private final HandlerAdapter spring;
        private final PageExchange exchange;
        private final PageCompletion completion;

        CachedMethod(HandlerMethod method, HandlerAdapter spring, PageExchange exchange, PageCompletion completion) {
            super(method);
            this.method = method;
            this.spring = spring;
            this.exchange = exchange;
            this.completion = completion;
        }

        @Override
        public HttpServletRequest forGuards(HttpServletRequest request) {
            return new WatchedRequest(request, RequestReads.of(request));
        }
    }

    @Override
    public boolean supports(Object handler) {
        return handler instanceof CachedMethod;
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        CachedMethod cached = (CachedMethod) handler;
        try {
            return run(cached, request, response);
        } catch (HttpMediaTypeNotAcceptableException e) {
            throw cached.exchange.hasSuffix() ? new RoutingException(HttpStatus.NOT_FOUND.value()) : e;
        }
    }

    private static @Nullable ModelAndView run(
            CachedMethod cached, HttpServletRequest request, HttpServletResponse response) throws Exception {
        PageExchange exchange = cached.exchange;
        WebAsyncManager async = WebAsyncUtils.getAsyncManager(request);
        // A stream ends in a dispatch with no result, when its body has long gone out.
        boolean streamed = async.hasConcurrentResult() && async.getConcurrentResult() == null;
        HeldResponse held = streamed ? null : exchange.hold(response);
        if (held == null) {
            return cached.spring.handle(exchange.seenByRoute(request), response, cached.method);
        }
        ModelAndView view = cached.spring.handle(exchange.seenByRoute(request), held, cached.method);
        if (view != null || async.isConcurrentHandlingStarted()) {
            held.letGo();
        } else {
            // After-middleware has yet to run for a route that writes to the response itself.
            ResultListener listener = ResultListener.current(request);
            if (listener != null) {
                listener.beforeWrite(held);
            }
            cached.completion.hasWritten(held);
        }
        return view;
    }

    /** After the adapter that replays a body, which comes back here. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 1;
    }
}
