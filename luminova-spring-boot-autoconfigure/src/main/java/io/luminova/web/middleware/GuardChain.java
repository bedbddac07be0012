package io.luminova.web.middleware;

import io.luminova.web.invoke.Call;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.PreFlightRequestHandler;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * Runs the named guards of one handler or context in order, until one refuses. For a handler it is an interceptor
 * behind the application's.
 */
public final class GuardChain implements HandlerInterceptor {

    private static final String ADMITTED = GuardChain.class.getName() + ".ADMITTED";

    private final List<GuardStep> steps;
    private final BodyLimits limits;
    private final @Nullable HttpServletRequest shown;

    GuardChain(List<GuardStep> steps, BodyLimits limits, @Nullable HttpServletRequest shown) {
        this.steps = steps;
        this.limits = limits;
        this.shown = shown;
    }

    private record Admitted(List<GuardStep> steps, String uri) {}

    /** A copy that gives the guards this request, and not the one that the dispatcher passes. */
    public GuardChain showing(HttpServletRequest request) {
        return new GuardChain(steps, limits, request);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        if (handler instanceof PreFlightRequestHandler && CorsUtils.isPreFlightRequest(request)) {
            return true;
        }
        // An async dispatch resumes a request that was let in, unless the application has sent it to another path.
        Admitted admitted = new Admitted(steps, request.getRequestURI());
        if (request.getDispatcherType() == DispatcherType.ASYNC && admitted.equals(request.getAttribute(ADMITTED))) {
            return true;
        }
        if (!admits(shown == null ? request : shown, response, handler, Call.current(request))) {
            return false;
        }
        request.setAttribute(ADMITTED, admitted);
        return true;
    }

    boolean admits(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, @Nullable Call call)
            throws Exception {
        for (GuardStep step : steps) {
            if (!step.admits(SharedBodyRequest.forGuard(request, limits), response, handler, call)) {
                return false;
            }
        }
        return true;
    }
}
