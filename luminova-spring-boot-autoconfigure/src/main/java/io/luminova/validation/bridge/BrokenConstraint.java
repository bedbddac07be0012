package io.luminova.validation.bridge;

import io.luminova.validation.rule.value.FieldPath;
import jakarta.validation.ConstraintViolation;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * A Jakarta constraint that a value broke.
 *
 * @param failure what a rule string attached, or null for any other constraint
 */
public record BrokenConstraint(
        String javaPath,
        Annotation constraint,
        String message,
        @Nullable RuleFailure failure) {
    public static BrokenConstraint of(ConstraintViolation<?> violation) {
        return new BrokenConstraint(
                FieldPaths.of(violation.getPropertyPath()),
                violation.getConstraintDescriptor().getAnnotation(),
                violation.getMessage(),
                RuleFailure.of(violation));
    }

    /** The same, for an object that is an item of a list. */
    public BrokenConstraint within(String item) {
        RuleFailure moved = failure == null
                ? null
                : new RuleFailure(
                        failure.rule(),
                        names -> failure.wording().apply(path -> names.nameOf(FieldPath.within(item, path))),
                        failure.position(),
                        failure.maxViolations());
        return new BrokenConstraint(FieldPath.within(item, javaPath), constraint, message, moved);
    }
}
