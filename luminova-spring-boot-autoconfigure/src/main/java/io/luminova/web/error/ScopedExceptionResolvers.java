package io.luminova.web.error;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.RequestPaths;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.util.DisconnectedClientHelper;

/**
 * Puts the scopes into Spring's chain of exception resolvers twice: before the one for {@code @ExceptionHandler}, for
 * all that the application's advice is not to get, and after it, for what that advice has thrown on.
 */
public final class ScopedExceptionResolvers implements WebMvcConfigurer {
    private static final Log log = LogFactory.getLog(ScopedExceptionResolvers.class);
    private static final Set<String> SECURITY_EXCEPTIONS = Set.of(
            "org.springframework.security.core.AuthenticationException",
            "org.springframework.security.access.AccessDeniedException");

    private final List<FailureReader> readers = List.of(
            new RoutingFailures(), new ValidationFailures(), new StatusFailures(), new UnreadableInputFailures());
    private final Function<HttpServletRequest, @Nullable ErrorScopes> scopes;

    /** The scopes are null in an application that declares nothing. */
    public ScopedExceptionResolvers(Function<HttpServletRequest, @Nullable ErrorScopes> scopes) {
        this.scopes = scopes;
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        int late = 0;
        for (int i = 0; i < resolvers.size() && late == 0; i++) {
            if (resolvers.get(i) instanceof ExceptionHandlerExceptionResolver spring) {
                ApplicationAdvice advice = new ApplicationAdvice(spring);
                resolvers.add(
                        i,
                        (request, response, handler, exception) ->
                                resolve(request, response, exception, () -> advice.takes(exception, handler)));
                late = i + 2;
            }
        }
        resolvers.add(
                late, (request, response, handler, exception) -> resolve(request, response, exception, () -> false));
    }

    private @Nullable ModelAndView resolve(
            HttpServletRequest request,
            HttpServletResponse response,
            Exception exception,
            BooleanSupplier adviceTakes) {
        if (response.isCommitted()
                || isForOthers(exception)
                || request.getDispatcherType() == DispatcherType.ERROR
                || request.getDispatcherType() == DispatcherType.INCLUDE) {
            return null;
        }
        Failure failure = read(exception, request);
        ErrorScopes.Origin origin = new ErrorScopes.Origin(
                request.getMethod(), request.getRequestURI(), RoutePath.parse(RequestPaths.withinApplication(request)));
        ErrorScopes declared = scopes.apply(request);
        if (!failure.precedesAdvice() && adviceTakes.getAsBoolean()) {
            return null;
        }
        ModelAndView answer = declared == null ? null : declared.answer(failure, origin, request, response);
        if (answer == null && !(failure.precedesAdvice() && adviceTakes.getAsBoolean())) {
            answer = ErrorScopes.fallBack(declared, failure, origin, response);
        }
        if (answer != null) {
            record(failure, exception, origin, request);
        }
        return answer;
    }

    private Failure read(Exception exception, HttpServletRequest request) {
        for (FailureReader reader : readers) {
            Failure failure = reader.read(exception, request);
            if (failure != null) {
                return failure;
            }
        }
        return Failure.of(Failure.Kind.OTHER, HttpStatus.INTERNAL_SERVER_ERROR.value(), exception);
    }

    /** Spring Security turns its exceptions into login redirects and challenges, and nobody can answer a client that has left. */
    private static boolean isForOthers(Exception exception) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = exception; cause != null && seen.add(cause); cause = cause.getCause()) {
            for (Class<?> type = cause.getClass(); type != null; type = type.getSuperclass()) {
                if (SECURITY_EXCEPTIONS.contains(type.getName())) {
                    return true;
                }
            }
        }
        return exception instanceof AsyncRequestNotUsableException
                || DisconnectedClientHelper.isClientDisconnectedException(exception);
    }

    private static void record(
            Failure failure, Exception exception, ErrorScopes.Origin origin, HttpServletRequest request) {
        if (failure.status() >= 500) {
            log.error(origin.method() + " " + origin.uri() + " failed with status " + failure.status(), exception);
        }
        if (failure.status() >= 500 || !failure.precedesAdvice()) {
            ServerHttpObservationFilter.findObservationContext(request)
                    .ifPresent(observation -> observation.setError(exception));
        }
    }
}
