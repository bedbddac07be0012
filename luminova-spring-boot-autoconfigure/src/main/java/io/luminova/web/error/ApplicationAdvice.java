package io.luminova.web.error;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/**
 * Tells which kind of {@code @ExceptionHandler} Spring would give an exception to, so that
 * {@code ScopedExceptionResolvers} can decide whether the error scopes go first.
 */
final class ApplicationAdvice {
    private static final String BOOT_PACKAGE = "org.springframework.boot.";

    /** Whether Spring can render unhandled exceptions as problem details, as it can from 7.1 on. */
    private static final boolean CAN_RENDER_UNHANDLED = ClassUtils.hasMethod(
            ExceptionHandlerExceptionResolver.class, "isRenderUnhandledExceptionsAsProblemDetails");

    private final ExceptionHandlerExceptionResolver resolver;
    private final Map<Class<?>, ExceptionHandlerMethodResolver> local = new ConcurrentHashMap<>();

    /** Who takes an exception. */
    enum Taker {
        NOBODY,
        /** Spring's own problem details, which a property switches on. */
        SPRING,
        /** A method of the application for a type that says nothing of a status, such as {@code Exception}. */
        GENERAL,
        /** A method of the application for a type that carries a status. */
        STATUS_AWARE
    }

    ApplicationAdvice(ExceptionHandlerExceptionResolver resolver) {
        this.resolver = resolver;
    }

    Taker takerOf(Exception exception, @Nullable Class<?> controller) {
        ExceptionHandlerMappingInfo own = controller == null
                ? null
                : local.computeIfAbsent(controller, ExceptionHandlerMethodResolver::new)
                        .resolveExceptionMapping(exception, MediaType.ALL);
        if (own != null) {
            return kindOf(own, exception);
        }
        for (Map.Entry<ControllerAdviceBean, ExceptionHandlerMethodResolver> advice :
                resolver.getExceptionHandlerAdviceCache().entrySet()) {
            ExceptionHandlerMappingInfo method = advice.getKey().isApplicableToBeanType(controller)
                    ? advice.getValue().resolveExceptionMapping(exception, MediaType.ALL)
                    : null;
            if (method != null) {
                Class<?> type = advice.getKey().getBeanType();
                return type != null && type.getName().startsWith(BOOT_PACKAGE)
                        ? Taker.SPRING
                        : kindOf(method, exception);
            }
        }
        return CAN_RENDER_UNHANDLED && resolver.isRenderUnhandledExceptionsAsProblemDetails()
                ? Taker.SPRING
                : Taker.NOBODY;
    }

    private static Taker kindOf(ExceptionHandlerMappingInfo method, Exception exception) {
        return method.getExceptionTypes().stream()
                        .anyMatch(type -> type.isInstance(exception) && ErrorResponse.class.isAssignableFrom(type))
                ? Taker.STATUS_AWARE
                : Taker.GENERAL;
    }
}
