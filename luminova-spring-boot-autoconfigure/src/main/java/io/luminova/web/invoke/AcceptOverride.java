package io.luminova.web.invoke;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.MimeTypeUtils;

/**
 * A request wrapper that replaces the {@code Accept} header, for an answer that must be written whatever the client has
 * asked for.
 */
public class AcceptOverride extends HttpServletRequestWrapper {
    private final String accept;

    protected AcceptOverride(HttpServletRequest request, String accept) {
        super(request);
        this.accept = accept;
    }

    static AcceptOverride anything(HttpServletRequest request) {
        return new AcceptOverride(request, MediaType.ALL_VALUE);
    }

    /** Whether a request's header is one that Spring can read. */
    static boolean isReadable(HttpServletRequest request) {
        try {
            MimeTypeUtils.sortBySpecificity(
                    MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT))));
            return true;
        } catch (IllegalArgumentException unreadable) {
            return false;
        }
    }

    @Override
    public @Nullable String getHeader(String name) {
        return HttpHeaders.ACCEPT.equalsIgnoreCase(name) ? accept : super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return HttpHeaders.ACCEPT.equalsIgnoreCase(name)
                ? Collections.enumeration(List.of(accept))
                : super.getHeaders(name);
    }
}
