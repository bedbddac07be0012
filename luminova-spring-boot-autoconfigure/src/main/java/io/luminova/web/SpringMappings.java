package io.luminova.web;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.scan.RouteConsumer;
import io.luminova.web.invoke.RequestPaths;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/**
 * Asks the application's other handler mappings what they would serve, in the dispatcher's order. Luminova needs that
 * to put guards around their handlers, and to rank them against routes.
 */
final class SpringMappings {
    private final List<HandlerMapping> all;
    private final List<HandlerMapping> askedFirst;
    private final List<HandlerMapping> opaque;
    private final List<HandlerMapping> forFiles;
    private final List<HandlerMapping> afterControllers;
    private final StaticFiles staticFiles = new StaticFiles();

    SpringMappings(ApplicationContext context) {
        List<HandlerMapping> asked =
                BeanFactoryUtils.beansOfTypeIncludingAncestors(context, HandlerMapping.class, true, false)
                        .values()
                        .stream()
                        .sorted(AnnotationAwareOrderComparator.INSTANCE)
                        .toList();
        // Luminova's mapping is the only one that is a RouteConsumer.
        Predicate<HandlerMapping> other = mapping -> !(mapping instanceof RouteConsumer);
        this.askedFirst = asked.stream().takeWhile(other).toList();
        this.all = asked.stream().filter(other).toList();
        int annotated = all.indexOf(context.getBean("requestMappingHandlerMapping", HandlerMapping.class));
        this.afterControllers = all.subList(annotated + 1, all.size());
        this.opaque = all.subList(0, annotated).stream()
                .filter(SpringMappings::isOpaque)
                .toList();
        this.forFiles = all.stream()
                .filter(mapping -> mapping instanceof AbstractUrlHandlerMapping urls && staticFiles.register(urls))
                .toList();
    }

    List<HandlerMapping> all() {
        return all;
    }

    /** The methods that have mappings now, each with its patterns. */
    Map<HandlerMethod, List<String>> handlerMethods() {
        Map<HandlerMethod, List<String>> found = new LinkedHashMap<>();
        for (HandlerMapping mapping : all) {
            if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
                methods.getHandlerMethods()
                        .forEach((info, method) -> found.computeIfAbsent(method, unused -> new ArrayList<>())
                                .addAll(info.getPatternValues()));
            }
        }
        return found;
    }

    /** Whether the dispatcher asks it only after Spring's annotated controllers. */
    boolean followsControllers(HandlerMapping mapping) {
        return afterControllers.contains(mapping);
    }

    /** Those that come before Luminova's, and so before its guards. */
    List<HandlerMapping> askedFirst() {
        return askedFirst;
    }

    /** Whether a static file, or a mapping whose patterns cannot be read, may serve something at or under "a/b". */
    boolean mayServeUnlisted(String start) {
        return all.stream()
                .anyMatch(mapping -> mapping instanceof AbstractUrlHandlerMapping urls
                        ? urls.getHandlerMap().entrySet().stream()
                                .anyMatch(entry -> mayShare(entry.getKey(), start)
                                        && mayHold(entry.getKey(), entry.getValue(), start))
                        : isOpaque(mapping) && !(mapping instanceof RouterFunctionMapping));
    }

    private static boolean isOpaque(HandlerMapping mapping) {
        return !CompetingMappings.canRead(mapping)
                && !(mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() == null);
    }

    /** Whether a pattern of Spring's or of a servlet may reach a path under "a/b", going by the text that it starts with. */
    static boolean mayShare(String pattern, String start) {
        String text = pattern.split("[*{?]", -1)[0];
        return (text + "/").startsWith("/" + start + "/")
                || (!text.equals(pattern) && ("/" + start + "/").startsWith(text));
    }

    /** The files of {@code /**} are under every path, so their folders are asked. */
    private static boolean mayHold(String pattern, Object handler, String start) {
        if (!pattern.equals("/**") || !(handler instanceof ResourceHttpRequestHandler files)) {
            return !(handler instanceof ParameterizableViewController);
        }
        for (Resource folder : files.getLocations()) {
            try {
                if (folder.createRelative(start).exists()) {
                    return true;
                }
            } catch (IOException unknown) {
                return true;
            }
        }
        return false;
    }

    /** Whether any of them was told to match paths without regard to case. */
    boolean ignoreCase() {
        return all.stream()
                .anyMatch(mapping -> mapping instanceof AbstractHandlerMapping spring && ignoresCase(spring));
    }

    @SuppressWarnings("removal")
    static boolean ignoresCase(AbstractHandlerMapping mapping) {
        return mapping.getPatternParser() != null
                ? !mapping.getPatternParser().isCaseSensitive()
                : mapping.getPathMatcher().match("/a", "/A");
    }

    /** The headers with which Spring's own handler would answer OPTIONS. Its class is private. */
    static HttpHeaders headersOf(HandlerMethod options) {
        ReflectionUtils.makeAccessible(options.getMethod());
        return (HttpHeaders) requireNonNull(ReflectionUtils.invokeMethod(options.getMethod(), options.getBean()));
    }

    /** What the dispatcher would find without Luminova. */
    @Nullable
    HandlerExecutionChain ask(HttpServletRequest request) throws Exception {
        return first(all, request);
    }

    /** Asks those that precede Spring's annotated controllers and have no patterns to rank, such as router functions. */
    @Nullable
    HandlerExecutionChain askOpaque(HttpServletRequest request) throws Exception {
        return opaque.isEmpty() ? null : first(opaque, request);
    }

    private static @Nullable HandlerExecutionChain first(List<HandlerMapping> mappings, HttpServletRequest request)
            throws Exception {
        for (HandlerMapping mapping : mappings) {
            HandlerExecutionChain chain = mapping.getHandler(request);
            if (chain != null) {
                return chain;
            }
        }
        return null;
    }

    private boolean isFallback(HandlerMapping mapping, HttpServletRequest request) {
        String path = RoutePath.parse(RequestPaths.withinApplication(request)).toString();
        return mapping instanceof AbstractUrlHandlerMapping urls
                && followsControllers(mapping)
                && !path.equals("/")
                && !urls.getHandlerMap().containsKey(path);
    }

    /** The chain for a static file that exists. */
    @Nullable
    HandlerExecutionChain askForStaticFile(HttpServletRequest request) throws Exception {
        for (HandlerMapping mapping : forFiles) {
            HandlerExecutionChain chain = mapping.getHandler(request);
            if (chain != null
                    && chain.getHandler() instanceof ResourceHttpRequestHandler files
                    && staticFiles.has(files, request)) {
                return chain;
            }
        }
        return null;
    }

    /**
     * A handler that really serves the request. Where Spring knows the path under other methods, it adds them instead.
     *
     * @param fallbacks whether a handler counts that follows the controllers and has the path only through a wildcard
     */
    @Nullable
    HandlerExecutionChain askForRealHandler(HttpServletRequest request, Set<String> allowed, boolean fallbacks)
            throws Exception {
        boolean read = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
        for (HandlerMapping mapping : all) {
            // A mapping of files answers the preflight of every path.
            if (forFiles.contains(mapping) && CorsUtils.isPreFlightRequest(request)) {
                continue;
            }
            try {
                HandlerExecutionChain chain = mapping.getHandler(request);
                Object handler = chain == null ? null : chain.getHandler();
                if (handler instanceof HandlerMethod method
                        && method.getBeanType().getEnclosingClass() == RequestMappingInfoHandlerMapping.class) {
                    // Spring's own answer to OPTIONS.
                    headersOf(method).getAllow().forEach(known -> allowed.add(known.name()));
                } else if (handler instanceof ResourceHttpRequestHandler files) {
                    if (read && staticFiles.has(files, request)) {
                        return chain;
                    }
                } else if (chain != null && (fallbacks || !isFallback(mapping, request))) {
                    if (read
                            || !(handler instanceof ParameterizableViewController view)
                            || view.getSupportedMethods() == null
                            || List.of(view.getSupportedMethods()).contains(request.getMethod())) {
                        return chain;
                    }
                    Collections.addAll(allowed, view.getSupportedMethods());
                }
            } catch (HttpRequestMethodNotSupportedException e) {
                Collections.addAll(allowed, Objects.requireNonNullElse(e.getSupportedMethods(), new String[0]));
            }
        }
        return null;
    }
}
