package io.luminova.web.cache;

import io.luminova.routing.pattern.RoutePath;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Evicts the pages of a path after a request such as a POST has changed it, as section 4.4 of RFC 9111 asks. */
record PageInvalidation(PageStore store, RoutePath path) implements AsyncHandlerInterceptor {
    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS", "QUERY", "TRACE");

    /** Whether the request may change what is at its path. */
    static boolean isUnsafe(HttpServletRequest request) {
        return !SAFE.contains(request.getMethod()) && PageCaching.isTheClients(request);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        store.beginChange(path);
        return true;
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        store.endChange(path, false);
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        // A handler that has failed while answering may have made its change. Live validation runs none.
        store.endChange(
                path,
                response.getStatus() < 400
                        && (failure == null || response.isCommitted())
                        && !response.containsHeader("Precognition-Success"));
    }
}
