package io.luminova.web.invoke;

import org.springframework.http.HttpStatusCode;
import org.springframework.web.server.ResponseStatusException;

/** An error that the scope's handler sees before any {@code @ExceptionHandler}: a triggered one, or a blocked request. */
public final class RoutingException extends ResponseStatusException {
    private static final long serialVersionUID = 1L;

    public RoutingException(int status) {
        super(HttpStatusCode.valueOf(status));
    }

    /** It reports a decision and no fault, so the stack would only cost time. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
