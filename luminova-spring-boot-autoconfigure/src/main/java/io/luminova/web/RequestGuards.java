package io.luminova.web;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.RequestPaths;
import io.luminova.web.middleware.MiddlewareTable;
import io.luminova.web.middleware.RequestMiddleware;
import io.luminova.web.middleware.SetUpInterceptors;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/**
 * Finds the middleware for a request, when the handler mapping or {@code OtherServletsFilter} asks. The path that is
 * looked up depends on the servlet that the request goes to.
 *
 * @param servletPath where the application's own dispatcher is mapped
 */
record RequestGuards(MiddlewareTable table, SetUpInterceptors setUp, String servletPath) {
    /** Under a second dispatcher, a pattern may name the path with that servlet's prefix or without it. */
    @Nullable
    RequestMiddleware inDispatcher(HttpServletRequest request, RoutePath path) {
        if (table.isEmpty()) {
            return null;
        }
        String prefix = RequestPaths.servletPath(request);
        boolean second = !prefix.isEmpty() && !prefix.equals(servletPath);
        RequestMiddleware found = table.find(
                request.getMethod(), path, second ? RoutePath.parse(withoutOwn(prefix + path.sent())) : null);
        return found == null ? null : found.behind(setUp.of(request));
    }

    /** A catch-all spares other servlets, as it does Actuator. */
    @Nullable
    RequestMiddleware inOtherServlet(HttpServletRequest request) {
        RequestMiddleware found = outsideDispatcher(request.getMethod(), request);
        return found == null ? null : found.naming();
    }

    /** A WebSocket is the application's own, so a catch-all covers it. Over HTTP/2 its handshake is no GET, but stands for one. */
    @Nullable
    RequestMiddleware inHandshake(HttpServletRequest request) {
        return outsideDispatcher("GET", request);
    }

    private @Nullable RequestMiddleware outsideDispatcher(String method, HttpServletRequest request) {
        String sent = request.getRequestURI().substring(request.getContextPath().length());
        return table.find(method, RoutePath.parse(sent), RoutePath.parse(withoutOwn(sent)));
    }

    private String withoutOwn(String path) {
        return path.startsWith(servletPath + "/") ? path.substring(servletPath.length()) : path;
    }

    /**
     * Spares Actuator's endpoints the catch-alls, so that those block no health probe. It goes by who serves the request
     * and not by the path, so that nothing else under that path loses its guards.
     */
    static RequestMiddleware forHandler(RequestMiddleware middleware, Object handler, RoutePath path) {
        boolean actuator = handler instanceof HandlerMethod method
                && method.getBeanType().getName().startsWith("org.springframework.boot.")
                && method.getBeanType().getName().contains(".actuate.");
        return actuator && path.isClean() ? middleware.naming() : middleware;
    }
}
