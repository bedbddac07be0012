package io.luminova.web.error;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * Describes an exception that carries its own status, as an {@code ErrorResponse} or through {@code @ResponseStatus}.
 */
final class StatusFailureReader implements FailureReader {
    private static final int MAX_CAUSES = 20;

    @Override
    public @Nullable FailureDescription read(Exception exception, HttpServletRequest request) {
        Throwable cause = exception;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            if (cause instanceof ErrorResponse response && (depth == 0 || cause instanceof ResponseStatusException)) {
                return FailureDescription.of(
                        FailureDescription.Kind.OTHER,
                        response.getStatusCode().value(),
                        response.getBody().getDetail(),
                        response.getHeaders(),
                        cause);
            }
            ResponseStatus status = AnnotatedElementUtils.findMergedAnnotation(cause.getClass(), ResponseStatus.class);
            if (status != null) {
                String reason = status.reason().isEmpty() ? null : status.reason();
                return FailureDescription.of(
                        FailureDescription.Kind.OTHER, status.code().value(), reason, new HttpHeaders(), cause);
            }
        }
        return null;
    }
}
