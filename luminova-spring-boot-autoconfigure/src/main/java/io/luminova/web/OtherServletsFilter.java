package io.luminova.web;

import io.luminova.routing.inspect.ClassFile;
import io.luminova.web.error.ErrorDispatch;
import io.luminova.web.middleware.RequestMiddleware;
import io.luminova.web.middleware.SharedBodyRequest;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * A servlet filter that runs path guards for requests which never reach the handler mapping: those for other servlets,
 * and the server's own WebSockets. A {@code DispatcherServlet} runs its guards itself. The filter only wraps its
 * request, so that a form stays readable after a guard has read it.
 */
public final class OtherServletsFilter implements Filter {
    private final Supplier<LuminovaHandlerMapping> mapping;

    /** By the name of a servlet. */
    private final Map<String, Boolean> others = new ConcurrentHashMap<>();

    public OtherServletsFilter(Supplier<LuminovaHandlerMapping> mapping) {
        this.mapping = mapping;
    }

    /** Whether a servlet serves requests by itself. */
    static boolean isOther(@Nullable ServletRegistration servlet, ServletContext context) {
        return servlet != null
                && ClassFile.load(String.valueOf(servlet.getClassName()), context.getClassLoader())
                        .noneMatch(DispatcherServlet.class::isAssignableFrom);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        WebLayer layer = mapping.get().layer();
        if (layer == null || !layer.hasGuards() || !(request instanceof HttpServletRequest http)) {
            chain.doFilter(request, response);
            return;
        }
        boolean handshake = ServerEndpoints.isHandshake(http);
        if (!handshake && request.getDispatcherType() != DispatcherType.REQUEST) {
            chain.doFilter(request, response);
        } else if (!handshake && !goesToOther(http)) {
            chain.doFilter(SharedBodyRequest.forDispatcher(http), response);
        } else {
            guard(
                    () -> handshake
                            ? layer.guards().inHandshake(http)
                            : layer.guards().inOtherServlet(http),
                    http,
                    (HttpServletResponse) response,
                    chain);
        }
    }

    private boolean goesToOther(HttpServletRequest request) {
        return others.computeIfAbsent(
                String.valueOf(request.getHttpServletMapping().getServletName()),
                name -> isOther(request.getServletContext().getServletRegistration(name), request.getServletContext()));
    }

    private static void guard(
            Supplier<@Nullable RequestMiddleware> lookup,
            HttpServletRequest request,
            HttpServletResponse response,
            FilterChain chain)
            throws IOException, ServletException {
        RequestMiddleware guards = null;
        Exception failure = null;
        try {
            HttpServletRequest admitted = null;
            try {
                guards = lookup.get();
                admitted = guards == null ? request : guards.admit(request, response);
            } catch (Exception e) {
                failure = e;
                refuse(e, request, response);
            }
            if (admitted != null) {
                chain.doFilter(admitted, response);
            }
        } catch (IOException | ServletException | RuntimeException e) {
            failure = failure == null ? e : failure;
            throw e;
        } finally {
            if (guards != null) {
                guards.leave(request, response, failure);
            }
        }
    }

    /** The container's error dispatch then leads to the handler of the scope. */
    private static void refuse(Exception e, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        ResponseStatus declared = AnnotatedElementUtils.findMergedAnnotation(e.getClass(), ResponseStatus.class);
        if (e instanceof ErrorResponse refusal) {
            refusal.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
            ErrorDispatch.send(
                    refusal.getStatusCode().value(), refusal.getBody().getDetail(), request, response);
        } else if (declared != null) {
            ErrorDispatch.send(declared.code().value(), declared.reason(), request, response);
        } else {
            throw new ServletException("A guard failed: " + e, e);
        }
    }
}
