package io.luminova.validation.web;

import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.bridge.RuleFailure;
import jakarta.validation.ConstraintViolation;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * A Jakarta constraint that a value broke.
 *
 * @param failure what a rule string attached, or null for any other constraint
 */
record BrokenConstraint(
        String javaPath,
        Annotation constraint,
        String message,
        @Nullable RuleFailure failure) {
    static BrokenConstraint of(ConstraintViolation<?> violation) {
        return new BrokenConstraint(
                FieldPaths.of(violation.getPropertyPath()),
                violation.getConstraintDescriptor().getAnnotation(),
                violation.getMessage(),
                RuleFailure.of(violation));
    }
}
