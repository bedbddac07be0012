package io.luminova.web.error;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/** Tells whether an {@code @ExceptionHandler} of the application would take an exception. */
final class ApplicationAdvice {
    private static final String BOOT_PACKAGE = "org.springframework.boot.";

    private final ExceptionHandlerExceptionResolver resolver;
    private final Map<Class<?>, ExceptionHandlerMethodResolver> local = new ConcurrentHashMap<>();

    ApplicationAdvice(ExceptionHandlerExceptionResolver resolver) {
        this.resolver = resolver;
    }

    /** False also where Spring would pick the advice behind {@code spring.mvc.problemdetails.enabled}. */
    boolean takes(Exception exception, @Nullable Object handler) {
        Class<?> type = handler instanceof HandlerMethod method ? method.getBeanType() : null;
        if (type != null
                && local.computeIfAbsent(type, ExceptionHandlerMethodResolver::new)
                                .resolveMethod(exception)
                        != null) {
            return true;
        }
        for (Map.Entry<ControllerAdviceBean, ExceptionHandlerMethodResolver> advice :
                resolver.getExceptionHandlerAdviceCache().entrySet()) {
            if (advice.getKey().isApplicableToBeanType(type)
                    && advice.getValue().resolveMethod(exception) != null) {
                Class<?> adviceType = advice.getKey().getBeanType();
                return adviceType == null || !adviceType.getName().startsWith(BOOT_PACKAGE);
            }
        }
        return false;
    }
}
