package io.luminova.web;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.middleware.RequestMiddleware;
import org.springframework.core.env.Environment;
import org.springframework.web.method.HandlerMethod;

/** Spares Actuator's endpoints the middleware that does not name them, so that a broad guard blocks no health probe. */
final class ActuatorPaths {
    private final int baseDepth;

    ActuatorPaths(Environment environment) {
        this.baseDepth = RoutePath.parse(environment.getProperty("management.endpoints.web.base-path", "/actuator"))
                .segments()
                .size();
    }

    /** It goes by who serves the request and not by the path, so that nothing else under that path loses its guards. */
    RequestMiddleware narrow(RequestMiddleware middleware, Object handler, RoutePath path) {
        boolean actuator = handler instanceof HandlerMethod method
                && method.getBeanType().getName().startsWith("org.springframework.boot.")
                && method.getBeanType().getName().contains(".actuate.");
        return actuator && path.isClean()
                ? middleware.startingWithLiterals(
                        Math.max(1, Math.min(baseDepth, path.segments().size())))
                : middleware;
    }
}
