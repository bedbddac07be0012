package io.luminova.validation.web;

import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import io.luminova.web.error.FailureDescription;
import io.luminova.web.error.FailureReader;
import io.luminova.web.invoke.Call;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * Describes failed validation on a route or a {@code @Validate} parameter for the error handlers, as a 422. A plain
 * controller keeps Spring's 400.
 */
public final class ValidationFailureReader implements FailureReader {
    @Override
    public @Nullable FailureDescription read(Exception exception, HttpServletRequest request) {
        boolean ours = exception instanceof ValidationFailedException || Call.current(request) != null;
        List<Violation> violations = ours ? Violations.of(exception) : List.of();
        return violations.isEmpty()
                ? null
                : new FailureDescription(
                        FailureDescription.Kind.VALIDATION,
                        422,
                        violations.get(0).message(),
                        new HttpHeaders(),
                        violations,
                        () -> LaravelErrors.bodyOf(violations),
                        exception);
    }
}
