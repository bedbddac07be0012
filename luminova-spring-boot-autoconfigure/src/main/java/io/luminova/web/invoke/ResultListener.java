package io.luminova.web.invoke;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/**
 * Is told of a handler's result before any of it is written, so that after-middleware can run then. It is a request
 * attribute for one dispatch.
 */
public interface ResultListener {
    String ATTRIBUTE = ResultListener.class.getName();

    /**
     * Called when the handler has returned and nothing is written yet. The caller writes what this returns in place of
     * the result.
     */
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
