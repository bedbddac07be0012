package io.luminova.validation;

import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/**
 * Says that input broke its rules. A web application answers it with status 422 and a problem document, whose
 * {@code detail} is the first message and whose {@code errors} list every violation. Throw it yourself to give the same
 * answer for a check that no rule can make:
 *
 * <pre>{@code
 * throw ValidationFailedException.of("quantity", "Only 3 are left.");
 * }</pre>
 *
 * @see Validate
 * @see ValidationResult#orThrow
 */
public class ValidationFailedException extends ErrorResponseException {
    private static final long serialVersionUID = 1L;

    private final transient List<Violation> violations;

    /** Reports the given violations, of which there must be at least one. */
    public ValidationFailedException(List<Violation> violations) {
        super(HttpStatus.UNPROCESSABLE_CONTENT, problem(violations), null);
        this.violations = List.copyOf(violations);
    }

    /**
     * Refuses one field, under the rule {@code invalid}. With {@link Validate#view}, the form comes back with this message.
     *
     * @param field such as {@code items[2].sku}, or empty for the input as a whole
     * @since 0.3.0
     */
    public static ValidationFailedException of(String field, String message) {
        return new ValidationFailedException(List.of(new Violation(field, "invalid", message)));
    }

    /** The broken rules, in order of declaration. */
    public List<Violation> violations() {
        return violations;
    }

    private static ProblemDetail problem(List<Violation> violations) {
        if (violations.isEmpty()) {
            throw new IllegalArgumentException("A failed validation needs at least one violation");
        }
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(
                HttpStatus.UNPROCESSABLE_CONTENT, violations.get(0).message());
        problem.setProperty("errors", List.copyOf(violations));
        return problem;
    }
}
