package io.luminova.web.cache;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Enumeration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Notes what is read of a request. */
final class WatchedRequest extends HttpServletRequestWrapper {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final RequestReads reads;
    private boolean listed;

    WatchedRequest(HttpServletRequest request, RequestReads reads) {
        super(request);
        this.reads = reads;
    }

    @Override
    public @Nullable String getHeader(String name) {
        reads.noteHeader(name);
        return super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        if (!(listed && isCopiedByJetty())) {
            reads.noteHeader(name);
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

    /** Its filter for WebSockets copies every header of a wrapped request, and hands none of them on. */
    private static boolean isCopiedByJetty() {
        return STACK.walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type -> !ServletRequest.class.isAssignableFrom(type))
                        .findFirst())
                .filter(caller -> caller.getName().startsWith("org.eclipse.jetty."))
                .isPresent();
    }

    @Override
    public Locale getLocale() {
        reads.noteHeader(HttpHeaders.ACCEPT_LANGUAGE);
        return super.getLocale();
    }

    @Override
    public Enumeration<Locale> getLocales() {
        reads.noteHeader(HttpHeaders.ACCEPT_LANGUAGE);
        return super.getLocales();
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
        super.setAttribute(name, value);
    }

    @Override
    public @Nullable RequestDispatcher getRequestDispatcher(String path) {
        reads.noteDispatch();
        return super.getRequestDispatcher(path);
    }
}
