package io.luminova.web.error;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/**
 * Thrown when a request's input cannot be read. The detail names the cause and is safe to show, so it is answered with
 * a problem document where no error handler applies.
 */
public final class UnreadableInputException extends ErrorResponseException {
    private static final long serialVersionUID = 1L;

    public UnreadableInputException(HttpStatus status, String detail) {
        this(status, detail, null);
    }

    public UnreadableInputException(HttpStatus status, String detail, @Nullable Throwable cause) {
        super(status, ProblemDetail.forStatusAndDetail(status, detail), cause);
    }
}
