package io.luminova.web.error;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * Describes one kind of exception for the error handlers. {@code ScopedExceptionResolvers} asks each reader in turn
 * when a request fails.
 */
@FunctionalInterface
public interface FailureReader {
    /** Null for an exception of another kind. */
    @Nullable
    FailureDescription read(Exception exception, HttpServletRequest request);
}
