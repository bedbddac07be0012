package io.luminova.web.error;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** Knows one kind of exception. */
@FunctionalInterface
public interface FailureReader {
    /** Null for an exception of another kind. */
    @Nullable
    FailureDescription read(Exception exception, HttpServletRequest request);
}
