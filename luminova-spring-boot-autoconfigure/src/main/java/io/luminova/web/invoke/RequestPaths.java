package io.luminova.web.invoke;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.server.RequestPath;
import org.springframework.web.util.ServletRequestPathUtils;

/** Reads the path of a request as Spring MVC does. */
public final class RequestPaths {
    private RequestPaths() {}

    /** The encoded path, without context path and servlet path. */
    public static String withinApplication(HttpServletRequest request) {
        return parsed(request).pathWithinApplication().value();
    }

    /** As {@link #withinApplication}, and leaves the parsed path on the request, where mapped interceptors read it. */
    public static String forLookup(HttpServletRequest request) {
        RequestPath path = request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath parsed
                ? parsed
                : ServletRequestPathUtils.parseAndCache(request);
        return path.pathWithinApplication().value();
    }

    /** The encoded context path and servlet path. */
    public static String base(HttpServletRequest request) {
        RequestPath path = parsed(request);
        return path.value()
                .substring(
                        0,
                        path.value().length()
                                - path.pathWithinApplication().value().length());
    }

    private static RequestPath parsed(HttpServletRequest request) {
        return request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath path
                ? path
                : ServletRequestPathUtils.parse(request);
    }
}
