package io.luminova.web.error;

import io.luminova.web.invoke.RoutingException;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.resource.NoResourceFoundException;

/**
 * Describes the failures of routing itself: missing pages, triggered errors, refused requests, wrong methods and paths
 * that are too complex to match.
 */
final class RoutingFailureReader implements FailureReader {
    @Override
    public @Nullable FailureDescription read(Exception exception, HttpServletRequest request) {
        if (exception instanceof RoutingException triggered) {
            return FailureDescription.of(
                    FailureDescription.Kind.ROUTING, triggered.getStatusCode().value(), exception);
        } else if (exception instanceof NoHandlerFoundException || exception instanceof NoResourceFoundException) {
            return FailureDescription.of(FailureDescription.Kind.ROUTING, HttpStatus.NOT_FOUND.value(), exception);
        } else if (exception instanceof HttpRequestMethodNotSupportedException wrong) {
            return FailureDescription.of(
                    FailureDescription.Kind.UNFIT_REQUEST,
                    wrong.getStatusCode().value(),
                    wrong.getBody().getDetail(),
                    wrong.getHeaders(),
                    exception);
        } else if (exception instanceof PathTooComplexException) {
            return FailureDescription.of(
                    FailureDescription.Kind.UNFIT_REQUEST,
                    400,
                    PathTooComplexException.DETAIL,
                    new HttpHeaders(),
                    exception);
        }
        return null;
    }
}
