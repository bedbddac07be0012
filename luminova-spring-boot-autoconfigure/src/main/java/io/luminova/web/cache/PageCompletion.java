package io.luminova.web.cache;

import io.luminova.web.invoke.RoutingException;
import io.luminova.web.invoke.Views;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.SmartView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.view.InternalResourceView;

/** Completes a cached route's page once all that may set its headers has run. A view renders into a held response. */
final class PageCompletion implements HandlerInterceptor {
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
        if (view instanceof InternalResourceView) {
            // A forward hands the response to the container, which completes it.
            exchange.expect(Obstacle.DISPATCH, response);
        } else if (view instanceof SmartView smart && smart.isRedirectView()) {
            exchange.expect(Obstacle.STATUS, response);
        } else if (view != null) {
            result.setView(new HeldView(view, held, exchange));
        }
    }

    /** Stands in for a view, which the dispatcher would give the response itself. */
    private record HeldView(View view, HeldResponse held, PageExchange exchange) implements SmartView {
        @Override
        public boolean isRedirectView() {
            return false;
        }

        @Override
        public void resolveNestedViews(ViewResolver resolver, Locale locale) throws Exception {
            if (view instanceof SmartView smart) {
                smart.resolveNestedViews(resolver, locale);
            }
        }

        @Override
        public void render(@Nullable Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
                throws Exception {
            view.render(model, exchange.seenByRoute(request), held);
            if (!exchange.finish(held, request, response)) {
                // An exception thrown while a view renders would reach no error handler.
                response.sendError(HttpStatus.NOT_FOUND.value());
            }
        }
    }
}
