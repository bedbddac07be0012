package io.luminova.web.error;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.AdviceResultHandler;
import io.luminova.web.invoke.RequestPaths;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.validation.method.MethodValidationException;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.async.AsyncRequestTimeoutException;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.annotation.ResponseStatusExceptionResolver;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * The exception resolvers through which Spring's dispatcher reaches the error scopes. The application's advice and
 * resolvers still get what they would get without Luminova, and only failures of routing go to the scopes first.
 * {@link ResolverOrder} lists where each resolver stands.
 */
public final class ScopedExceptionResolvers implements WebMvcConfigurer {
    private static final Log log = LogFactory.getLog(ScopedExceptionResolvers.class);
    private static final Set<String> SECURITY_EXCEPTIONS = Set.of(
            "org.springframework.security.core.AuthenticationException",
            "org.springframework.security.access.AccessDeniedException");

    private final FailureReader statuses = new StatusFailureReader();
    private final List<FailureReader> readers;
    private final Function<HttpServletRequest, @Nullable ErrorScopes> scopes;

    /** The scopes are null in an application that declares nothing. */
    public ScopedExceptionResolvers(
            Function<HttpServletRequest, @Nullable ErrorScopes> scopes, FailureReader validation) {
        this.readers = List.of(new RoutingFailureReader(), validation, statuses, new UnreadableInputFailureReader());
        this.scopes = scopes;
    }

    /** To be a bean, which the dispatcher asks before all others. */
    public HandlerExceptionResolver first() {
        return new First();
    }

    /** To be a bean, which the dispatcher asks after the application's. */
    public HandlerExceptionResolver last() {
        return new Last();
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        ResolverOrder.addBeforeAdvice(resolvers, spring -> {
            AdviceResultHandler.install(spring);
            return beforeAdvice(new ApplicationAdvice(spring));
        });
        ResolverOrder.addBeforeDefaults(resolvers, this::beforeDefaults);
    }

    private final class First implements HandlerExceptionResolver, PriorityOrdered {
        @Override
        public @Nullable ModelAndView resolveException(
                HttpServletRequest request,
                HttpServletResponse response,
                @Nullable Object handler,
                Exception exception) {
            if (scopes.apply(request) == null || !isWritable(request, response)) {
                return null;
            }
            FailureDescription failure = read(exception, request);
            if (failure.status() >= 400) {
                ErrorResponses.withdrawCaching(response);
            }
            return failure.precedesAdvice() ? answer(request, response, exception, false) : null;
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }

    private final class Last implements HandlerExceptionResolver {
        @Override
        public @Nullable ModelAndView resolveException(
                HttpServletRequest request,
                HttpServletResponse response,
                @Nullable Object handler,
                Exception exception) {
            if (!isOpen(request, response, exception)) {
                return null;
            }
            for (HandlerExceptionResolver later : stillLater(request)) {
                ModelAndView answer = later.resolveException(request, response, handler, exception);
                if (answer != null) {
                    return answer;
                }
            }
            return answer(request, response, exception, true);
        }

        /** No order comes after that of a bean without one, such as a parent context's or another auto-configuration's. */
        private List<HandlerExceptionResolver> stillLater(HttpServletRequest request) {
            WebApplicationContext context = RequestContextUtils.findWebApplicationContext(request);
            return context == null || scopes.apply(request) == null
                    ? List.of()
                    : BeanFactoryUtils.beansOfTypeIncludingAncestors(
                                    context, HandlerExceptionResolver.class, true, false)
                            .values()
                            .stream()
                            .sorted(AnnotationAwareOrderComparator.INSTANCE)
                            .dropWhile(resolver -> resolver != this)
                            .skip(1)
                            .toList();
        }
    }

    private HandlerExceptionResolver beforeAdvice(ApplicationAdvice advice) {
        return (request, response, handler, exception) -> {
            if (!isOpen(request, response, exception)) {
                return null;
            }
            ApplicationAdvice.Taker taker =
                    advice.takerOf(exception, handler instanceof HandlerMethod method ? method.getBeanType() : null);
            if (taker == ApplicationAdvice.Taker.SPRING) {
                return answer(request, response, exception, true);
            }
            if (taker != ApplicationAdvice.Taker.GENERAL
                    || !read(exception, request).precedesAdvice()) {
                return null;
            }
            // A catch-all would take a decision for a fault. Spring's own exceptions are still its to take outside an
            // API.
            ModelAndView answer = answer(request, response, exception, true);
            return answer != null
                    ? answer
                    : new ResponseStatusExceptionResolver().resolveException(request, response, handler, exception);
        };
    }

    private @Nullable ModelAndView beforeDefaults(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        boolean hasStatus = statuses.read(exception, request) != null
                || exception instanceof TypeMismatchException
                || exception instanceof HttpMessageNotReadableException
                || exception instanceof HttpMessageNotWritableException
                || exception instanceof MethodValidationException;
        boolean backEndLeft = !hasStatus && ClientDisconnects.isMistakenForClient(exception);
        ModelAndView answer = (hasStatus || backEndLeft) && isOpen(request, response, exception)
                ? answer(request, response, exception, true)
                : null;
        if (answer == null && backEndLeft && scopes.apply(request) != null) {
            record(read(exception, request), exception, request);
            // Spring 7.0 would answer with an empty 200.
            return isWritable(request, response) ? sendServerError(response) : null;
        }
        return answer;
    }

    private static ModelAndView sendServerError(HttpServletResponse response) {
        try {
            response.sendError(HttpStatus.INTERNAL_SERVER_ERROR.value());
        } catch (IOException clientGone) {
            log.debug("Could not send the 500", clientGone);
        }
        return new ModelAndView();
    }

    /** Spring Security turns its exceptions into login redirects and challenges, and nobody can answer a client that has left. */
    private static boolean isOpen(HttpServletRequest request, HttpServletResponse response, Exception exception) {
        return isWritable(request, response)
                && !CauseChain.includes(exception, SECURITY_EXCEPTIONS)
                && !ClientDisconnects.isClient(exception);
    }

    private static boolean isWritable(HttpServletRequest request, HttpServletResponse response) {
        return !response.isCommitted()
                && !ErrorDispatch.isUnderWay(request)
                && request.getDispatcherType() != DispatcherType.INCLUDE;
    }

    private @Nullable ModelAndView answer(
            HttpServletRequest request, HttpServletResponse response, Exception exception, boolean fallBack) {
        FailureDescription failure = FailureTranslator.apply(read(exception, request), request);
        ErrorScopes.Origin origin = new ErrorScopes.Origin(
                request.getMethod(), request.getRequestURI(), RoutePath.parse(RequestPaths.withinApplication(request)));
        ErrorScopes declared = scopes.apply(request);
        ModelAndView answer = declared == null ? null : declared.answer(failure, origin, request, response);
        if (answer == null && fallBack) {
            answer = ErrorScopes.fallBack(declared, failure, origin, request, response);
        }
        if (answer != null) {
            record(failure, exception, request);
        }
        return answer;
    }

    private FailureDescription read(Exception exception, HttpServletRequest request) {
        for (FailureReader reader : readers) {
            FailureDescription failure = reader.read(exception, request);
            if (failure != null) {
                return failure;
            }
        }
        return FailureDescription.of(
                FailureDescription.Kind.OTHER, HttpStatus.INTERNAL_SERVER_ERROR.value(), exception);
    }

    private static void record(FailureDescription failure, Exception exception, HttpServletRequest request) {
        // A timeout is how a long poll or an idle event stream usually ends.
        if (failure.status() >= 500 && !(exception instanceof AsyncRequestTimeoutException)) {
            log.error(
                    request.getMethod() + " " + request.getRequestURI() + " failed with status " + failure.status(),
                    exception);
        }
        if (failure.status() >= 500 || !failure.precedesAdvice()) {
            ServerHttpObservationFilter.findObservationContext(request)
                    .ifPresent(observation -> observation.setError(exception));
        }
    }
}
