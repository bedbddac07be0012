package io.luminova.web.middleware;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.PriorityOrdered;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/**
 * Wraps the first exception resolver that the dispatcher asks, and notes each exception so that {@code ALWAYS}
 * middleware can take it.
 */
public record FailureRecorder(HandlerExceptionResolver first) implements HandlerExceptionResolver, PriorityOrdered {

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        AlwaysMiddleware.note(request, exception);
        return first.resolveException(request, response, handler, exception);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
