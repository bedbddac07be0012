package io.luminova.web.cache;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpSession;
import java.util.Enumeration;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** A request wrapper that records in {@code RequestReads} what the application reads, for the page cache. */
final class WatchedRequest extends HttpServletRequestWrapper {
    private final RequestReads reads;
    private boolean listed;

    WatchedRequest(HttpServletRequest request, RequestReads reads) {
        super(request);
        this.reads = reads;
    }

    @Override
    public @Nullable String getHeader(String name) {
        noteHeader(name, "getHeader");
        return super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        if (!(listed && Caller.of("getHeaders").isJetty())) {
            noteHeader(name, "getHeaders");
        }
        return super.getHeaders(name);
    }

    @Override
    public int getIntHeader(String name) {
        reads.noteHeader(name);
        return super.getIntHeader(name);
    }

    @Override
    public long getDateHeader(String name) {
        reads.noteHeader(name);
        return super.getDateHeader(name);
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        listed = true;
        reads.noteHeader(RequestReads.ALL_HEADERS);
        return super.getHeaderNames();
    }

    private void noteHeader(String name, String method) {
        if (!(HttpHeaders.ACCEPT_LANGUAGE.equalsIgnoreCase(name)
                && Caller.of(method).findsLocaleOf(this))) {
            reads.noteHeader(name);
        }
    }

    @Override
    public Locale getLocale() {
        if (!Caller.of("getLocale").findsLocaleOf(this)) {
            reads.noteHeader(RequestReads.LOCALE);
        }
        return super.getLocale();
    }

    @Override
    public Enumeration<Locale> getLocales() {
        noteHeader(HttpHeaders.ACCEPT_LANGUAGE, "getLocales");
        return super.getLocales();
    }

    /** Whoever gets the list may act on a cookie being there or not, without asking for its value. */
    @Override
    public Cookie @Nullable [] getCookies() {
        if (!Caller.of("getCookies").seeksItsCookieIn(this)) {
            reads.noteHeader(RequestReads.COOKIE_NAMES);
        }
        Cookie[] cookies = super.getCookies();
        return cookies == null
                ? null
                : Stream.of(cookies)
                        .map(cookie -> cookie instanceof WatchedCookie ? cookie : new WatchedCookie(cookie, reads))
                        .toArray(Cookie[]::new);
    }

    @Override
    public @Nullable String getRequestedSessionId() {
        if (!Caller.of("getRequestedSessionId").isSpringSecurity()) {
            reads.noteHeader(RequestReads.SESSION_ID);
        }
        return super.getRequestedSessionId();
    }

    @Override
    public boolean isRequestedSessionIdFromCookie() {
        reads.noteHeader(RequestReads.SESSION_ID);
        return super.isRequestedSessionIdFromCookie();
    }

    @Override
    public @Nullable HttpSession getSession(boolean create) {
        HttpSession session = super.getSession(create);
        if (session != null) {
            reads.noteSession();
        }
        return session;
    }

    @Override
    public HttpSession getSession() {
        reads.noteSession();
        return super.getSession();
    }

    @Override
    public String getRemoteAddr() {
        reads.noteHeader(RequestReads.ADDRESS);
        return super.getRemoteAddr();
    }

    @Override
    public String getRemoteHost() {
        reads.noteHeader(RequestReads.ADDRESS);
        return super.getRemoteHost();
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        reads.noteAttribute(name);
        return super.getAttribute(name);
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        reads.noteWritten(name);
        // Spring Session answers getSession further out, and keeps what it has found here.
        if (value instanceof HttpSession) {
            reads.noteSession();
        }
        super.setAttribute(name, value);
    }

    @Override
    public @Nullable RequestDispatcher getRequestDispatcher(String path) {
        reads.noteDispatch();
        return super.getRequestDispatcher(path);
    }
}
