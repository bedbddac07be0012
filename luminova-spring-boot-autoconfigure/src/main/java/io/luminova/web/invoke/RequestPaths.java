package io.luminova.web.invoke;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.server.RequestPath;
import org.springframework.util.StringUtils;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriUtils;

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

    /** The encoded path under which the dispatcher is mapped, without the context path. */
    public static String servletPath(HttpServletRequest request) {
        String base = base(request);
        return base.startsWith(request.getContextPath())
                ? base.substring(request.getContextPath().length())
                : "";
    }

    /**
     * A path, with any query, in a spelling that no browser reads as the address of another site. Browsers drop tabs and
     * line breaks and take a backslash for a slash, and a proxy's header can put any of them at the start of a path.
     */
    public static String onThisSite(String address) {
        StringBuilder safe = new StringBuilder("/");
        StringUtils.trimLeadingCharacter(address, '/')
                .codePoints()
                .forEach(c -> safe.append(
                        c <= ' ' || c == '\\' || c > '~'
                                ? UriUtils.encode(Character.toString(c), UTF_8)
                                : Character.toString(c)));
        return safe.toString();
    }

    private static RequestPath parsed(HttpServletRequest request) {
        return request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath path
                ? path
                : ServletRequestPathUtils.parse(request);
    }
}
