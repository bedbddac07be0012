package io.luminova.web.middleware;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Invoker;
import io.luminova.web.invoke.ResultListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * Runs the path guards and the other middleware that match one dispatch. It is an interceptor around whatever serves
 * the request.
 */
public final class RequestMiddleware implements HandlerInterceptor {
    private static final String ADMITTED = RequestMiddleware.class.getName() + ".ADMITTED";

    private final Invoker invoker;
    private final BodyLimits limits;
    private final RoutePath path;
    private final List<Call> guards;
    private final List<Call> finishers;
    private final List<Call> cleaners;
    private final @Nullable NamedGuards named;
    private @Nullable AlwaysMiddleware always;
    private @Nullable HttpServletRequest shown;
    private @Nullable AfterMiddleware after;
    private List<HandlerInterceptor> setUp = List.of();

    RequestMiddleware(
            Invoker invoker,
            BodyLimits limits,
            @Nullable NamedGuards named,
            RoutePath path,
            List<Call> guards,
            List<Call> finishers,
            List<Call> cleaners) {
        this.named = named;
        this.cleaners = cleaners;
        this.invoker = invoker;
        this.limits = limits;
        this.path = path;
        this.guards = guards;
        this.finishers = finishers;
    }

    /** Only the middleware whose pattern names its first segment, which a catch-all such as {@code /(:root)} does not. */
    public RequestMiddleware naming() {
        Predicate<Call> kept = call -> MiddlewareTable.namesFirstSegment(call.endpoint());
        List<Call> left = guards.stream().filter(kept).toList();
        // Whatever a guard has set up must be cleaned up, by a catch-all too.
        return new RequestMiddleware(
                        invoker,
                        limits,
                        named,
                        path,
                        left,
                        finishers.stream().filter(kept).toList(),
                        left.isEmpty() ? cleaners.stream().filter(kept).toList() : cleaners)
                .behind(setUp);
    }

    /** Has these interceptors run ahead of the guards, if there are any. */
    public RequestMiddleware behind(List<HandlerInterceptor> setUp) {
        this.setUp = guards.isEmpty() ? List.of() : setUp;
        return this;
    }

    /** Runs the guards alone. It gives the request to go on with, or null if one has stopped it. {@link #leave} must follow. */
    public @Nullable HttpServletRequest admit(HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        if (!cleaners.isEmpty()) {
            always = new AlwaysMiddleware(invoker, cleaners, this::resumes);
            always.begin(request, null);
        }
        return allAdmit(request, response, null) ? SharedBodyRequest.forHandler(request) : null;
    }

    /** Runs the {@code ALWAYS} middleware, when the thread is done with a request that was passed to {@code admit}. */
    public void leave(HttpServletRequest request, HttpServletResponse response, @Nullable Exception failure) {
        if (always != null) {
            always.end(request, response, failure);
        }
    }

    private boolean allAdmit(HttpServletRequest request, HttpServletResponse response, @Nullable Object handler)
            throws Exception {
        for (Call guard : guards) {
            if (!admits(guard, request, response, handler)) {
                return false;
            }
        }
        return true;
    }

    /**
     * The chain with this ahead of the application's interceptors.
     *
     * @param shown the request to give the middleware, or null for the one that the dispatcher passes
     */
    public HandlerExecutionChain around(HandlerExecutionChain chain, @Nullable HttpServletRequest shown) {
        this.shown = shown;
        Object handler = chain.getHandler();
        if (handler instanceof HandlerFunction<?> function && !finishers.isEmpty()) {
            handler = (HandlerFunction<ServerResponse>)
                    request -> requireNonNull(after).call(function, request);
        }
        List<HandlerInterceptor> interceptors = InterceptorOrder.firstAfterCors(chain, this);
        interceptors.removeAll(setUp);
        interceptors.addAll(interceptors.indexOf(this), setUp);
        if (!cleaners.isEmpty()) {
            interceptors.add(interceptors.indexOf(this), new AlwaysMiddleware(invoker, cleaners, this::resumes));
        }
        return new HandlerExecutionChain(handler, interceptors);
    }

    @Override
    public boolean preHandle(HttpServletRequest passed, HttpServletResponse response, Object handler) throws Exception {
        HttpServletRequest request = shown == null ? passed : shown;
        if (!resumes(request)) {
            if (!allAdmit(request, response, handler)) {
                return false;
            }
            request.setAttribute(ADMITTED + path.text(), true);
        }
        if (!finishers.isEmpty()) {
            finishers.forEach(finisher -> finisher.serving(handler));
            after = new AfterMiddleware(invoker, finishers, request, response);
            request.setAttribute(ResultListener.ATTRIBUTE, after);
            if (handler instanceof HandlerFunction
                    && WebAsyncUtils.getAsyncManager(request).getConcurrentResult() instanceof ServerResponse answer) {
                after.returned(answer, response);
            }
        }
        return true;
    }

    /** An async dispatch resumes a request that was let in, unless the application has sent it to another path. */
    private boolean resumes(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ASYNC
                && request.getAttribute(ADMITTED + path.text()) != null;
    }

    /** Runs one guard. A refused request that has no handler is named after that guard in metrics and traces. */
    private boolean admits(
            Call guard, HttpServletRequest request, HttpServletResponse response, @Nullable Object handler)
            throws Exception {
        boolean admitted = false;
        try {
            GuardChain ofContext =
                    named == null ? null : named.of(guard.endpoint().definition());
            admitted = ofContext != null
                    ? ofContext.admits(request, response, handler, guard)
                    : BeforeMiddleware.admits(
                            invoker,
                            guard.serving(handler),
                            null,
                            SharedBodyRequest.forGuard(request, limits),
                            response);
            return admitted;
        } finally {
            if (!admitted) {
                ServerHttpObservationFilter.findObservationContext(request)
                        .filter(observation -> observation.getPathPattern() == null)
                        .ifPresent(observation -> observation.setPathPattern(
                                guard.endpoint().definition().lead().source()));
            }
        }
    }

    /** For a handler without a result, which has written the response itself. */
    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView view)
            throws Exception {
        if (after != null) {
            after.beforeWrite(response);
        }
    }
}
