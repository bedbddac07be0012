package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.table.Target;
import io.luminova.web.result.ResultHandlerChoices;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/**
 * The first result handler of {@code @ExceptionHandler} methods. It makes Spring treat their result as it would a
 * route's.
 */
public final class AdviceResultHandler implements HandlerMethodReturnValueHandler {
    private final SingletonSupplier<ResultHandlerChoices> springs;

    private AdviceResultHandler(List<HandlerMethodReturnValueHandler> springs) {
        this.springs = SingletonSupplier.of(() -> new ResultHandlerChoices(springs, this));
    }

    public static void install(ExceptionHandlerExceptionResolver resolver) {
        HandlerMethodReturnValueHandlerComposite present = resolver.getReturnValueHandlers();
        if (present != null && present.getHandlers().stream().noneMatch(AdviceResultHandler.class::isInstance)) {
            List<HandlerMethodReturnValueHandler> handlers = new ArrayList<>(present.getHandlers());
            handlers.add(0, new AdviceResultHandler(present.getHandlers()));
            resolver.setReturnValueHandlers(handlers);
        }
    }

    /** Spring asks this for every exception. It takes only those of a route, and those under a servlet path, which redirects need. */
    @Override
    public boolean supportsReturnType(MethodParameter type) {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && (Call.current(current.getRequest()) != null
                        || !RequestPaths.servletPath(current.getRequest()).isEmpty());
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter type, ModelAndViewContainer model, NativeWebRequest webRequest)
            throws Exception {
        HttpServletRequest request = requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
        MethodParameter told = isOnPlainBean(type, Call.current(request)) ? new BodyReturnType(type) : type;
        springs.obtain().choose(told).spring().handleReturnValue(value, told, model, webRequest);
        ServletPathViews.complete(model, request);
    }

    private static boolean isOnPlainBean(MethodParameter type, @Nullable Call call) {
        return call != null
                && call.endpoint().definition().target() instanceof Target.OfMethod route
                && !AnnotatedElementUtils.hasAnnotation(route.type(), Controller.class)
                && type.getDeclaringClass().isAssignableFrom(route.type());
    }
}
