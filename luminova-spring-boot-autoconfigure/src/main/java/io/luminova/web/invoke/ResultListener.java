package io.luminova.web.invoke;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** Learns of a handler's result before any of it is written. It is a request attribute for one dispatch. */
public interface ResultListener {
    String ATTRIBUTE = ResultListener.class.getName();

    /** The handler has returned this. Whoever writes it has not begun, and must write what comes back in its place. */
    @Nullable
    Object returned(@Nullable Object result, HttpServletResponse response) throws Exception;

    /** The handler has returned, and the response has its status. */
    void beforeWrite(HttpServletResponse response) throws Exception;

    /** The handler has returned {@code Status.SILENCE}, so after-middleware must not run. */
    void silenced();

    static @Nullable ResultListener current(ServletRequest request) {
        return (ResultListener) request.getAttribute(ATTRIBUTE);
    }
}
