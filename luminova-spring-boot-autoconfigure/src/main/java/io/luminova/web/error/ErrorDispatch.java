package io.luminova.web.error;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.RequestPaths;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.support.ErrorPageFilter;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.ModelAndViewDefiningException;

/**
 * Offers the container's error dispatch, which follows an exception or {@code sendError} in a filter, to the error
 * scope of the original path. If no scope answers, the application's error page does.
 */
public final class ErrorDispatch implements HandlerInterceptor {
    /** Set while only the scopes may answer. It holds whether one has. */
    private static final String SCOPES_ONLY = ErrorDispatch.class.getName() + ".SCOPES_ONLY";

    /** Where Boot's filter has forwarded a failure to. */
    private static final String ERROR_PAGE = ErrorDispatch.class.getName() + ".ERROR_PAGE";

    /** The reason that a guard gave. The container's own message may be that of any exception, and is never shown. */
    private static final String REASON = ErrorDispatch.class.getName() + ".REASON";

    private final ErrorScopes scopes;

    public ErrorDispatch(ErrorScopes scopes) {
        this.scopes = scopes;
    }

    /**
     * Whether the request is on its way to the error page. In a WAR, Boot's {@link ErrorPageFilter} forwards it there. A
     * forward from that page is an ordinary one, and so is that of an exception handler's view, which names its servlet.
     */
    public static boolean isUnderWay(HttpServletRequest request) {
        if (request.getDispatcherType() != DispatcherType.FORWARD) {
            return request.getDispatcherType() == DispatcherType.ERROR;
        }
        if (request.getAttribute(ERROR_PAGE) == null
                && request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) != null
                && request.getAttribute(RequestDispatcher.ERROR_SERVLET_NAME) == null
                && request.getServletContext().getFilterRegistrations().values().stream()
                        .anyMatch(filter -> ErrorPageFilter.class.getName().equals(filter.getClassName()))) {
            request.setAttribute(ERROR_PAGE, request.getRequestURI());
        }
        return request.getRequestURI().equals(request.getAttribute(ERROR_PAGE));
    }

    /** Has the container dispatch an error, with a reason that is meant for the client. */
    public static void send(
            int status, @Nullable String reason, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (StringUtils.hasText(reason)) {
            request.setAttribute(REASON, reason);
            response.sendError(status, reason);
        } else {
            response.sendError(status);
        }
    }

    /** Runs an error dispatch that must not reach the error page, and tells whether a scope has answered it. */
    public static boolean offerToScopesOnly(Servlet dispatcher, ServletRequest request, ServletResponse response)
            throws ServletException, IOException {
        request.setAttribute(SCOPES_ONLY, false);
        try {
            dispatcher.service(request, response);
            return Boolean.TRUE.equals(request.getAttribute(SCOPES_ONLY));
        } finally {
            request.removeAttribute(SCOPES_ONLY);
        }
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws ModelAndViewDefiningException {
        ModelAndView answer = answer(request, response);
        boolean scopesOnly = request.getAttribute(SCOPES_ONLY) != null;
        if (scopesOnly) {
            request.setAttribute(SCOPES_ONLY, answer != null);
        }
        if (answer != null && answer.hasView()) {
            throw new ModelAndViewDefiningException(answer);
        }
        return answer == null && !scopesOnly;
    }

    private @Nullable ModelAndView answer(HttpServletRequest request, HttpServletResponse response) {
        String base = RequestPaths.base(request);
        if (response.isCommitted()
                || !(request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer status)
                || !(request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String uri)
                || !(uri + "/").startsWith(base + "/")) {
            return null;
        }
        ErrorResponses.withdrawCaching(response);
        // The dispatch itself is a GET, whatever the request was.
        String method = request.getAttribute(RequestDispatcher.ERROR_METHOD) instanceof String original
                ? original
                : request.getMethod();
        Throwable cause =
                request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable thrown ? thrown : null;
        // To the container, a form that a filter could not read is a fault of the server's.
        FailureDescription unreadable = cause instanceof Exception exception
                ? new UnreadableInputFailureReader().read(exception, request)
                : null;
        FailureDescription failure =
                unreadable != null ? unreadable : FailureDescription.of(FailureDescription.Kind.OTHER, status, cause);
        if (request.getAttribute(REASON) instanceof String reason) {
            failure = failure.withDetail(reason);
        }
        ErrorScopes.Origin origin = new ErrorScopes.Origin(method, uri, RoutePath.parse(uri.substring(base.length())));
        ModelAndView answer = scopes.answer(failure, origin, request, response);
        return answer != null ? answer : ErrorScopes.fallBack(scopes, failure, origin, request, response);
    }
}
