package io.luminova.validation;

import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/** Input broke its rules. Answered with status 422, the first message as detail, and every violation as errors. */
public class ValidationFailedException extends ErrorResponseException {
    private static final long serialVersionUID = 1L;

    private final transient List<Violation> violations;

    /** Reports the given violations, of which there must be at least one. */
    public ValidationFailedException(List<Violation> violations) {
        super(HttpStatus.UNPROCESSABLE_CONTENT, problem(violations), null);
        this.violations = List.copyOf(violations);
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
