package io.luminova.web.middleware;

import io.luminova.web.invoke.Call;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerMapping;

/** One use of a named guard, prepared at start-up. {@code GuardChain} calls it for each request. */
@FunctionalInterface
public interface GuardStep {

    /**
     * Whether the request goes on. If not, it has answered, or else it throws.
     *
     * @param handler null in front of another servlet
     * @param call that of the route or the context, and null for a mapping of Spring's
     */
    boolean admits(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, @Nullable Call call)
            throws Exception;

    /** Null if the handler has no such capture. */
    static @Nullable String capture(String name, HttpServletRequest request, @Nullable Call call) {
        if (call != null) {
            return call.captureNamed(name);
        }
        return request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                ? (String) variables.get(name)
                : null;
    }
}
