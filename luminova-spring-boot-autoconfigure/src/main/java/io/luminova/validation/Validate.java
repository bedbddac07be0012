package io.luminova.validation;

import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Applies a named rule set, and lets rules read other fields.
 *
 * <p>On a parameter of a route or controller, it reads the request, validates it, and answers 422 if that fails. The
 * parameter is an {@link Input}, a {@code Map}, or a class of the application, whose own constraints are checked too.
 * Its rules see what was sent, so {@code required} fails on a primitive that was left out.
 *
 * <p>On a class, it runs the {@link Rules} that read another field, and the named set if one is given.
 */
@Documented
@Constraint(validatedBy = ValidateValidator.class)
@Target({ElementType.TYPE, ElementType.PARAMETER})
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(Validate.List.class)
public @interface Validate {
    /** A set under {@code luminova.validation.rule-sets}, or the name of a {@link RuleSet} bean. */
    String value() default "";

    /** Jakarta requires this attribute. It has no effect: each rule has its own message. */
    String message() default "";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    /** Holds several {@code @Validate} of a class, usually for different groups. */
    @Documented
    @Target(ElementType.TYPE)
    @Retention(RetentionPolicy.RUNTIME)
    @interface List {
        Validate[] value();
    }
}
