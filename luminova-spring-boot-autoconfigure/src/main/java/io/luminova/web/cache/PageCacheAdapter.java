package io.luminova.web.cache;

import io.luminova.web.invoke.RoutingException;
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
    static final class CachedMethod extends HandlerMethod {
        private final HandlerMethod method;
        private final PageExchange exchange;

        CachedMethod(HandlerMethod method, PageExchange exchange) {
            super(method);
            this.method = method;
            this.exchange = exchange;
        }
    }

    private final HandlerAdapter spring;

    public PageCacheAdapter(HandlerAdapter spring) {
        this.spring = spring;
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
            return run(cached.method, cached.exchange, request, response);
        } catch (HttpMediaTypeNotAcceptableException e) {
            throw cached.exchange.hasSuffix() ? notFound() : e;
        }
    }

    private @Nullable ModelAndView run(
            HandlerMethod method, PageExchange exchange, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        WebAsyncManager async = WebAsyncUtils.getAsyncManager(request);
        // A stream ends in a dispatch with no result, when its body has long gone out.
        boolean streamed = async.hasConcurrentResult() && async.getConcurrentResult() == null;
        HeldResponse held = streamed ? null : exchange.hold(response);
        if (held == null) {
            return spring.handle(exchange.seenByRoute(request), response, method);
        }
        ModelAndView view = spring.handle(exchange.seenByRoute(request), held, method);
        if (view != null || async.isConcurrentHandlingStarted()) {
            held.letGo();
        } else if (!exchange.finish(held, request, response)) {
            throw notFound();
        }
        return view;
    }

    private static RoutingException notFound() {
        return new RoutingException(HttpStatus.NOT_FOUND.value());
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
