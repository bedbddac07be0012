package io.luminova.web;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.RequestPaths;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.RequestPath;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.UrlBasedCorsConfigurationSource;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;

/**
 * Knows the servlet filters, interceptors and security rules that are tied to paths. Before a route answers under
 * another spelling, it is asked whether that would bypass one: a filter on {@code /export} does not run for
 * {@code /export/} or {@code /export.html}.
 */
final class PathChecks {
    private final boolean behindSecurity;
    private final List<MappedInterceptor> interceptors;
    private final @Nullable CorsConfigurationSource cors;

    /** The URL patterns of each filter. */
    private final Supplier<List<Collection<String>>> filters;

    PathChecks(ApplicationContext context, boolean behindSecurity) {
        AbstractHandlerMapping spring = context.getBean("requestMappingHandlerMapping", AbstractHandlerMapping.class);
        this.behindSecurity = behindSecurity;
        this.interceptors = Stream.ofNullable(spring.getAdaptedInterceptors())
                .flatMap(Stream::of)
                .filter(MappedInterceptor.class::isInstance)
                .map(MappedInterceptor.class::cast)
                .toList();
        this.cors = spring.getCorsConfigurationSource();
        this.filters = SingletonSupplier.of(() -> filters(context))::obtain;
    }

    /** Under MockMvc no container knows the filters, so their beans are asked. */
    private static List<Collection<String>> filters(ApplicationContext context) {
        ServletContext container = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        Collection<? extends FilterRegistration> registered = container == null
                ? List.of()
                : container.getFilterRegistrations().values();
        return registered.isEmpty()
                ? new ServletContextInitializerBeans(context)
                        .stream()
                                .flatMap(bean -> bean instanceof AbstractFilterRegistrationBean<?> filter
                                        ? Stream.of(filter.getUrlPatterns())
                                        : Stream.empty())
                                .toList()
                : registered.stream()
                        .map(FilterRegistration::getUrlPatternMappings)
                        .toList();
    }

    /** Whether a check that covers the path would be skipped for the same path with a final slash. */
    boolean missFinalSlash(HttpServletRequest request, RoutePath path) {
        if (filterMisses(request, path, "/")) {
            return true;
        }
        RequestPath sent = ServletRequestPathUtils.getParsedRequestPath(request);
        request.removeAttribute(UrlPathHelper.PATH_ATTRIBUTE);
        List<Object> withSlash = applying(request);
        try {
            String plain = sent.value().substring(0, sent.value().lastIndexOf('/'));
            ServletRequestPathUtils.setParsedRequestPath(RequestPath.parse(plain, RequestPaths.base(request)), request);
            return !withSlash.containsAll(applying(request));
        } finally {
            ServletRequestPathUtils.setParsedRequestPath(sent, request);
        }
    }

    /** The same for a static suffix, which interceptors are not shown. */
    boolean missSuffix(HttpServletRequest request, RoutePath path, String suffix) {
        return behindSecurity || filterMisses(request, path, suffix);
    }

    private List<Object> applying(HttpServletRequest request) {
        return Stream.<Object>concat(
                        interceptors.stream().filter(interceptor -> interceptor.matches(request)),
                        Stream.ofNullable(
                                cors instanceof UrlBasedCorsConfigurationSource byPath
                                        ? byPath.getCorsConfiguration(request)
                                        : null))
                .toList();
    }

    private boolean filterMisses(HttpServletRequest request, RoutePath path, String ending) {
        String plain = RoutePath.parse(RequestPaths.servletPath(request)).text() + path.text();
        return filters.get().stream()
                .anyMatch(patterns -> covers(patterns, plain) && !covers(patterns, plain + ending));
    }

    /** By the servlet specification's three kinds of pattern. */
    private static boolean covers(Collection<String> patterns, String path) {
        return patterns.stream()
                .anyMatch(pattern -> pattern.endsWith("/*")
                        ? (path + "/").startsWith(pattern.substring(0, pattern.length() - 1))
                        : pattern.startsWith("*.") ? path.endsWith(pattern.substring(1)) : pattern.equals(path));
    }
}
