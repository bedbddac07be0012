package io.luminova.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.BeansException;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.HttpHeaders;

/**
 * Finds the WebSockets that the server itself serves, such as a {@code @ServerEndpoint}. No dispatcher sees their
 * handshakes, so {@code OtherServletsFilter} guards them.
 */
final class ServerEndpoints {
    private static final String CONTAINER = "jakarta.websocket.server.ServerContainer";
    private static final String JETTY_MAPPINGS = "org.eclipse.jetty.websocket.core.server.WebSocketMappings";

    private ServerEndpoints() {}

    static boolean isHandshake(HttpServletRequest request) {
        boolean upgrade = request.getMethod().equals("CONNECT")
                || (request.getHeader(HttpHeaders.UPGRADE) != null
                        && request.getMethod().equalsIgnoreCase("GET"));
        return upgrade
                && exist(
                        request.getServletContext(),
                        request.getServletPath() + Objects.toString(request.getPathInfo(), ""));
    }

    /** The patterns of those that are beans. The server may learn of them only after the start. */
    static Stream<String> declaredIn(ApplicationContext context) {
        return Stream.of(context.getBeanDefinitionNames())
                .flatMap(name -> Stream.ofNullable(context.getType(name, false)))
                .flatMap(type -> MergedAnnotations.from(type).stream("jakarta.websocket.server.ServerEndpoint"))
                .map(endpoint -> endpoint.getString("value"));
    }

    /** The standard has no way to ask. On an unknown server any path may have one, so that no guard is missed. */
    static boolean exist(ServletContext context, String path) {
        Object jetty = context.getAttribute(JETTY_MAPPINGS);
        Object container = context.getAttribute(CONTAINER);
        try {
            if (jetty != null) {
                Object paths = requireNonNull(new DirectFieldAccessor(jetty).getPropertyValue("mappings"));
                return paths.getClass().getMethod("getMatched", String.class).invoke(paths, path) != null;
            }
            return container != null
                    && container
                                    .getClass()
                                    .getMethod("findMapping", String.class)
                                    .invoke(container, path)
                            != null;
        } catch (ReflectiveOperationException | BeansException unknownServer) {
            return true;
        }
    }
}
