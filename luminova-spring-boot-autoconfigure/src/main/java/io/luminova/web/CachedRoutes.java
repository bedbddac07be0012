package io.luminova.web;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.PatternIndex;
import io.luminova.web.cache.PageCaching;
import io.luminova.web.cache.PageInvalidation;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;

/** The ways in which the page cache takes part in requests other than those for a cached route's own address. */
record CachedRoutes(PageCaching caching, PatternIndex<WebRoute> routes, SuffixedPages suffixed) {
    /** What forgets the pages of the path once the request has changed it. Null if it cannot, or the path has none. */
    @Nullable
    HandlerInterceptor invalidation(HttpServletRequest request, RoutePath path) {
        return PageInvalidation.isUnsafe(request)
                        && routes.all("GET", path).stream().anyMatch(WebRoute::isCached)
                ? new PageInvalidation(caching.store(), path)
                : null;
    }
}
