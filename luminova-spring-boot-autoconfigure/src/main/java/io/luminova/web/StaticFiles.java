package io.luminova.web;

import io.luminova.web.invoke.RequestPaths;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.server.PathContainer;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHandlerUtils;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;
import org.springframework.web.servlet.resource.ResourceResolverChain;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * Tells {@code SpringMappings} whether a static file exists for a request. Spring's resource mapping takes every path,
 * so its resolvers have to be asked.
 */
final class StaticFiles {
    private final IdentityHashMap<Object, List<PathPattern>> patterns = new IdentityHashMap<>();

    /** Notes a mapping's resource handlers, and tells whether it has any. */
    boolean register(AbstractUrlHandlerMapping mapping) {
        int before = patterns.size();
        mapping.getHandlerMap().forEach((pattern, handler) -> {
            if (handler instanceof ResourceHttpRequestHandler) {
                patterns.computeIfAbsent(handler, unused -> new ArrayList<>())
                        .add(PathPatternParser.defaultInstance.parse(pattern));
            }
        });
        return patterns.size() > before;
    }

    /** Whether the file exists. The request must just have been mapped to the handler, which leaves its path on it. */
    boolean has(ResourceHttpRequestHandler handler, HttpServletRequest request) {
        PathContainer whole = PathContainer.parsePath(
                UrlPathHelper.defaultInstance.removeSemicolonContent(RequestPaths.withinApplication(request)));
        String path = patterns.getOrDefault(handler, List.of()).stream()
                .filter(pattern -> pattern.matches(whole))
                .min(PathPattern.SPECIFICITY_COMPARATOR)
                .map(pattern -> ResourceHandlerUtils.normalizeInputPath(
                        pattern.hasPatternSyntax()
                                ? pattern.extractPathWithinPattern(whole).value()
                                : whole.value()))
                .orElse("");
        return !ResourceHandlerUtils.shouldIgnoreInputPath(path)
                && new Chain(handler.getResourceResolvers()).resolveResource(request, path, handler.getLocations())
                        != null;
    }

    private record Chain(List<ResourceResolver> resolvers) implements ResourceResolverChain {
        @Override
        public @Nullable Resource resolveResource(
                @Nullable HttpServletRequest request, String path, List<? extends Resource> locations) {
            return resolvers.isEmpty() ? null : resolvers.get(0).resolveResource(request, path, locations, rest());
        }

        @Override
        public @Nullable String resolveUrlPath(String path, List<? extends Resource> locations) {
            return resolvers.isEmpty() ? null : resolvers.get(0).resolveUrlPath(path, locations, rest());
        }

        private Chain rest() {
            return new Chain(resolvers.subList(1, resolvers.size()));
        }
    }
}
