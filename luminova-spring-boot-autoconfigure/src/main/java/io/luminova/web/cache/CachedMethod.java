package io.luminova.web.cache;

import io.luminova.web.invoke.ResultListener;
import io.luminova.web.invoke.RoutingException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.context.request.async.WebAsyncManager;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;

/**
 * The handler that the dispatcher gets for a cached route. It runs the route through Spring's own adapter, with a
 * response that holds the body back. It is still a {@code HandlerMethod}, since interceptors and advice look for one.
 */
final class CachedMethod extends HandlerMethod {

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

    @Nullable
    ModelAndView handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        try {
            return run(request, response);
        } catch (HttpMediaTypeNotAcceptableException e) {
            throw exchange.hasSuffix() ? new RoutingException(HttpStatus.NOT_FOUND.value()) : e;
        }
    }

    private @Nullable ModelAndView run(HttpServletRequest request, HttpServletResponse response) throws Exception {
        WebAsyncManager async = WebAsyncUtils.getAsyncManager(request);
        // A stream ends in a dispatch with no result, when its body has long gone out.
        boolean streamed = async.hasConcurrentResult() && async.getConcurrentResult() == null;
        if (async.hasConcurrentResult() && !streamed) {
            exchange.resume(response);
        }
        HeldResponse held = streamed ? null : exchange.hold(response);
        if (held == null) {
            return spring.handle(exchange.seenByRoute(request), response, method);
        }
        ModelAndView view = spring.handle(exchange.seenByRoute(request), held, method);
        if (async.isConcurrentHandlingStarted()) {
            // The async work may be using the response already.
            synchronized (held) {
                exchange.suspend(response);
                held.letGo();
            }
        } else if (view != null) {
            held.letGo();
        } else {
            // After-middleware has yet to run for a route that writes to the response itself.
            ResultListener listener = ResultListener.current(request);
            if (listener != null) {
                listener.beforeWrite(held);
            }
            completion.hasWritten(held);
        }
        return view;
    }
}
