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
 * Validates a request before its handler runs, or an object as a whole.
 *
 * <p><b>On a parameter</b> of a route or a Spring controller, it reads the JSON body, the form, or the query of a
 * request without a body. With a name, it applies that rule set:
 *
 * <pre>
 * luminova.validation.rule-sets.order.rules:
 *   customer: required|email
 *   quantity: required|integer|between(1,99)
 * </pre>
 *
 * <pre>{@code
 * @PostRoute("/orders")
 * Order create(@Validate("order") Input input) {
 *     return orders.save(input.as(Order.class));
 * }
 * }</pre>
 *
 * <p>The parameter is an {@link Input}, a {@code Map}, or a class of the application, whose own constraints are checked
 * too. For those alone, leave the name out:
 *
 * <pre>{@code
 * record Search(@Rules("required|min(3)") String text, @Rules("between(1,100)") Integer limit) {}
 *
 * @GetRoute("/search")
 * String search(@Validate Search search) {
 *     return search.text();
 * }
 * }</pre>
 *
 * <p>The rules see what was sent, so {@code required} fails on a primitive that was left out. Invalid input throws
 * {@link ValidationFailedException}, which is answered with 422. A {@code BindingResult} after an {@code Input} gets
 * the errors instead, so that a form can be shown again. A body that cannot be read gets 400, 413 or 415.
 *
 * <p><b>On a class</b>, it runs the {@link Rules} that read another field, and the named set if one is given.
 *
 * @see Rules
 * @see Input
 * @see RuleSets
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

    /**
     * The validation groups in which this constraint applies. Add one {@code @Validate} to a class for each group that
     * a rule across fields has.
     */
    Class<?>[] groups() default {};

    /** The payload, as for any Jakarta constraint. */
    Class<? extends Payload>[] payload() default {};

    /** The repeated annotations. */
    @Documented
    @Target(ElementType.TYPE)
    @Retention(RetentionPolicy.RUNTIME)
    @interface List {
        Validate[] value();
    }
}
