package io.luminova.web.cache;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;

/**
 * The handler adapter that the dispatcher calls for a cached route, so that the page cache can replace the request and
 * the response. A servlet filter could do the same, but MockMvc leaves filters out unless told otherwise.
 */
public final class PageCacheAdapter implements HandlerAdapter, Ordered {

    @Override
    public boolean supports(Object handler) {
        return handler instanceof CachedMethod;
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        return ((CachedMethod) handler).handle(request, response);
    }

    /** After the adapter that replays a body, which comes back here. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 1;
    }
}
