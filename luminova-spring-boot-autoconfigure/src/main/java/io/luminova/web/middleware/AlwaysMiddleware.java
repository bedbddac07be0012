package io.luminova.web.middleware;

import io.luminova.routing.table.Target;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Invoker;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/**
 * Runs {@code ALWAYS} middleware when a dispatch ends. It is an interceptor just ahead of the guards, so that Spring
 * calls it whether they refuse or not. In a forward or an include, it waits for the end of the outer dispatch.
 */
final class AlwaysMiddleware implements AsyncHandlerInterceptor {

    private static final Log log = LogFactory.getLog(AlwaysMiddleware.class);

    private static final String OPEN = AlwaysMiddleware.class.getName() + ".OPEN";

    private final Invoker invoker;
    private final List<Call> own;
    private final Predicate<HttpServletRequest> skipsGuards;

    /** Null unless this is the outermost dispatch that has any, and has yet to run them. */
    private @Nullable Map<Target, Call> due;

    private @Nullable Exception failure;

    AlwaysMiddleware(Invoker invoker, List<Call> own, Predicate<HttpServletRequest> skipsGuards) {
        this.invoker = invoker;
        this.own = own;
        this.skipsGuards = skipsGuards;
    }

    /** Spring tells interceptors only of an exception that nothing has answered. */
    static void note(HttpServletRequest request, Exception failure) {
        if (request.getAttribute(OPEN) instanceof AlwaysMiddleware open) {
            open.failure = failure;
        }
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (!skipsGuards.test(request)) {
            begin(request, handler);
        }
        return true;
    }

    void begin(HttpServletRequest request, @Nullable Object handler) {
        Map<Target, Call> calls = request.getAttribute(OPEN) instanceof AlwaysMiddleware outer ? outer.due : null;
        if (calls == null) {
            calls = new LinkedHashMap<>();
            due = calls;
            request.setAttribute(OPEN, this);
        }
        for (Call call : own) {
            calls.putIfAbsent(call.endpoint().definition().target(), call.serving(handler));
        }
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception thrown) {
        end(request, response, thrown);
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        end(request, response, null);
    }

    void end(HttpServletRequest request, HttpServletResponse response, @Nullable Exception thrown) {
        Map<Target, Call> calls = due;
        if (calls == null) {
            return;
        }
        due = null;
        request.removeAttribute(OPEN);
        calls.forEach((target, call) -> {
            try {
                invoker.invoke(call.after(thrown != null ? thrown : failure), request, new FinishedResponse(response));
            } catch (Exception | Error e) {
                log.error(target.describe() + " failed after the request had been answered", e);
            }
        });
    }
}
