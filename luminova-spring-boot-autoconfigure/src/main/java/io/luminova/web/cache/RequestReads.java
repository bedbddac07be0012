package io.luminova.web.cache;

import io.luminova.web.CachedRoutes;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.springframework.util.PatternMatchUtils;

/**
 * Records which headers, cookies and attributes the application has read of one request. A page can depend only on what
 * was read, so the cache tells by this which requests may share it. An async result reads from another thread.
 */
final class RequestReads implements CachedRoutes.DispatchListener {

    /** A stand-in header name that means the client's address. */
    static final String ADDRESS = ":address";

    static final Set<String> ADDRESS_HEADERS = Set.of(ADDRESS, "forwarded", "x-forwarded-for", "x-real-ip");

    /** A stand-in header name that means the list of all headers. */
    static final String ALL_HEADERS = ":headers";

    /** A stand-in header name that means the client's first language, and not all of {@code Accept-Language}. */
    static final String LOCALE = ":locale";

    /**
     * A stand-in header name that means the names of all cookies. With a cookie's name after it, it means that cookie's
     * value.
     */
    static final String COOKIE_NAMES = "cookie:";

    /** A stand-in header name that means the session id that the client has sent. No cookie can have this name. */
    static final String SESSION_ID = COOKIE_NAMES + "(session)";

    /** The container's, Spring's and Luminova's own bookkeeping. */
    private static final String[] INTERNAL_ATTRIBUTES = {
        "jakarta.*",
        "org.apache.*",
        "org.eclipse.jetty.*",
        "org.springframework.boot.*",
        "org.springframework.core.*",
        "org.springframework.http.*",
        "org.springframework.security.*",
        "org.springframework.validation.*",
        "org.springframework.web.*",
        "class org.springframework.security.*",
        "__spring_security*",
        "io.luminova.web.*",
        "*.FILTERED"
    };

    /** What Spring Security makes for a page to show. */
    private static final String[] TOKEN_ATTRIBUTES = {"*.CsrfToken", "_csrf", "*Nonce", "_csp"};

    private final HttpServletRequest asSent;
    private final boolean fromTheStart;
    private final Set<String> headers = ConcurrentHashMap.newKeySet();
    private final Set<String> attributes = ConcurrentHashMap.newKeySet();
    private final Set<String> written = ConcurrentHashMap.newKeySet();
    private volatile boolean rendering;
    private volatile boolean dispatched;
    private volatile boolean session;
    private volatile boolean away;

    private RequestReads(HttpServletRequest asSent, boolean fromTheStart) {
        this.asSent = asSent;
        this.fromTheStart = fromTheStart;
    }

    /** For a request that nothing has read yet. */
    static RequestReads begin(HttpServletRequest request) {
        RequestReads reads = new RequestReads(request, true);
        request.setAttribute(ATTRIBUTE, reads);
        return reads;
    }

    /** Those of the request. Where no filter has begun them, as under a bare MockMvc, they begin now. */
    static RequestReads of(HttpServletRequest request) {
        if (request.getAttribute(ATTRIBUTE) instanceof RequestReads begun) {
            return begun;
        }
        RequestReads reads = new RequestReads(request, false);
        request.setAttribute(ATTRIBUTE, reads);
        return reads;
    }

    static boolean isToken(String attribute) {
        return PatternMatchUtils.simpleMatch(TOKEN_ATTRIBUTES, attribute);
    }

    /** The request before any filter has hidden a header or a part of its address. */
    HttpServletRequest asSent() {
        return asSent;
    }

    /** Filters read the client's address for the log. Whatever reads it after them may well act on it. */
    void endFilters() {
        headers.removeAll(ADDRESS_HEADERS);
    }

    /** The headers that filters, guards and interceptors may have read so far, by their names in lower case. */
    Predicate<String> headersSoFar() {
        Set<String> read = Set.copyOf(headers);
        return name ->
                read.contains(name) || !(fromTheStart || ADDRESS_HEADERS.contains(name) || name.startsWith("cookie"));
    }

    /** From now on, what is read is read for the page. */
    void beginRendering() {
        headers.clear();
        dispatched = false;
        rendering = true;
    }

    void noteHeader(String name) {
        if (!away) {
            headers.add(name.toLowerCase(Locale.ROOT));
        }
    }

    void noteCookie(String name) {
        if (!away) {
            headers.add(COOKIE_NAMES + name);
        }
    }

    @Override
    public void lookAway(boolean away) {
        this.away = away;
    }

    void noteSession() {
        session = true;
    }

    /** True also if the session has been ended since, when something may have kept what was in it. */
    boolean hadSession() {
        return session;
    }

    void noteAttribute(String name) {
        if (rendering
                && !written.contains(name)
                && (!PatternMatchUtils.simpleMatch(INTERNAL_ATTRIBUTES, name) || isToken(name))) {
            attributes.add(name);
        }
    }

    void noteWritten(String attribute) {
        if (rendering) {
            written.add(attribute);
        }
    }

    @Override
    public void noteDispatch() {
        dispatched = true;
    }

    Set<String> headers() {
        return Set.copyOf(headers);
    }

    /** Those that the page has read without having set them. */
    Set<String> attributes() {
        return Set.copyOf(attributes);
    }

    /** Whether the page has included or forwarded to another path. */
    boolean isDispatched() {
        return dispatched;
    }
}
