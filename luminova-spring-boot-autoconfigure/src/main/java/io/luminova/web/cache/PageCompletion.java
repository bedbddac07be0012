package io.luminova.web.cache;

import io.luminova.web.invoke.RoutingException;
import io.luminova.web.invoke.Views;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.SmartView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.view.InternalResourceView;

/** Completes a cached route's page once all that may set its headers has run. A view renders into a held response. */
final class PageCompletion implements AsyncHandlerInterceptor {
    private final Views views;
    private final PageExchange exchange;
    private @Nullable HeldResponse written;

    PageCompletion(Views views, PageExchange exchange) {
        this.views = views;
        this.exchange = exchange;
    }

    /** The route has written its whole body. */
    void hasWritten(HeldResponse held) {
        written = held;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        exchange.resume(response);
        return true;
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        exchange.suspend(response);
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        exchange.endTurn(false);
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView result)
            throws Exception {
        if (written != null && !exchange.finish(written, request, response)) {
            throw new RoutingException(HttpStatus.NOT_FOUND.value());
        }
        HeldResponse held = result == null || result.wasCleared() ? null : exchange.hold(response);
        if (result == null || held == null) {
            return;
        }
        View view = views.resolve(result, request);
        // A forward hands the response to the container, which completes it.
        if (view == null
                || view instanceof InternalResourceView
                || (view instanceof SmartView smart && smart.isRedirectView())) {
            return;
        }
        result.setView((model, unusedRequest, unusedResponse) -> {
            view.render(model, exchange.seenByRoute(request), held);
            // The dispatcher gives a view's response a locale, which Tomcat turns into this header only on commit.
            response.setHeader(
                    HttpHeaders.CONTENT_LANGUAGE, response.getLocale().toLanguageTag());
            if (!exchange.finish(held, request, response)) {
                // An exception thrown while a view renders would reach no error handler.
                response.sendError(HttpStatus.NOT_FOUND.value());
            }
        });
    }
}
