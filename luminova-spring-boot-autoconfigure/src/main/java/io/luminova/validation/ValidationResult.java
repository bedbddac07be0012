package io.luminova.validation;

import io.luminova.validation.rule.engine.ValidationOutcome;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The verdict of a {@link RuleSet} on one input, with the data that its rules name.
 *
 * <pre>{@code
 * ValidationResult result = RuleSet.of(Map.of("name", "trim|required")).validate(Map.of("name", " Tea ", "admin", true));
 * Map<String, Object> data = result.orThrow(); // {name=Tea}
 * }</pre>
 *
 * @see Violation
 */
public final class ValidationResult {
    private final List<Violation> errors;
    private final ValidationOutcome outcome;

    ValidationResult(List<Violation> errors, ValidationOutcome outcome) {
        this.errors = errors;
        this.outcome = outcome;
    }

    /** Whether every rule passed. */
    public boolean isValid() {
        return errors.isEmpty();
    }

    /** The broken rules, in order of declaration. */
    public List<Violation> errors() {
        return errors;
    }

    /** The message of the first error, or null if the input is valid. */
    public @Nullable String firstMessage() {
        return errors.isEmpty() ? null : errors.get(0).message();
    }

    /** The fields that the rules name, valid or not, trimmed and with defaults applied. Read-only. */
    public Map<String, @Nullable Object> data() {
        return outcome.data();
    }

    /**
     * The data of a valid input.
     *
     * @throws ValidationFailedException otherwise, which a web application answers with 422
     */
    public Map<String, @Nullable Object> orThrow() {
        if (!isValid()) {
            throw new ValidationFailedException(errors);
        }
        return data();
    }

    @Override
    public String toString() {
        return isValid() ? "valid" : errors.toString();
    }
}
