package io.luminova.web.error;

import io.luminova.text.BoundedRegex;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * Thrown when a user's regular expression runs out of steps on a request's path. To call that "no match" could skip a
 * guard, so it is a 400.
 */
public final class PathTooComplexException extends ResponseStatusException {
    static final String DETAIL = "The path is too long or too complex to be matched.";

    private static final long serialVersionUID = 1L;

    public PathTooComplexException(BoundedRegex.BudgetExceededException cause) {
        super(HttpStatus.BAD_REQUEST, DETAIL, cause);
    }
}
