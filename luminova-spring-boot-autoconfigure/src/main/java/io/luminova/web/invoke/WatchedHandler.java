package io.luminova.web.invoke;

import jakarta.servlet.http.HttpServletRequest;

/** A handler that needs to know what its guards read of the request. */
public interface WatchedHandler {
    /** The request as guards are to see it. */
    HttpServletRequest forGuards(HttpServletRequest request);
}
