package io.luminova.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.resource.ResourceHandlerUtils;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;
import org.springframework.web.servlet.resource.ResourceResolverChain;

/** Spring's resource mapping takes every path, so whether a file exists has to be asked of its resolvers. */
final class StaticFiles {
    private StaticFiles() {}

    /** For a request that has just been mapped to the handler. */
    static boolean has(ResourceHttpRequestHandler handler, HttpServletRequest request) {
        String path = ResourceHandlerUtils.normalizeInputPath(
                String.valueOf(request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE)));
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
