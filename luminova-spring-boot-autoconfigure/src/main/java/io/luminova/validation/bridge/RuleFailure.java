package io.luminova.validation.bridge;

import jakarta.validation.ConstraintViolation;
import java.util.function.Function;
import org.hibernate.validator.engine.HibernateConstraintViolation;
import org.jspecify.annotations.Nullable;

/**
 * Travels with a Jakarta violation, which by itself names only the annotation and comes in no order.
 *
 * @param rule the name of the rule that failed
 * @param wording makes the finished message, given what the client calls the fields
 * @param position the rule's place among those of its field
 * @param maxViolations how many violations the application wants reported
 */
public record RuleFailure(String rule, Function<FieldNames, String> wording, int position, int maxViolations) {
    /** What a rule string attached to the violation, or null for any other constraint. */
    public static @Nullable RuleFailure of(ConstraintViolation<?> violation) {
        if (violation instanceof HibernateConstraintViolation<?> hibernate) {
            return hibernate.getDynamicPayload(RuleFailure.class);
        }
        return null;
    }
}
