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
 * request without a body, and checks the {@link Rules} and other constraints of the parameter's class:
 *
 * <pre>{@code
 * record Search(@Rules("required|min:3") String text, @Rules("between:1,100") Integer limit) {}
 *
 * @GetRoute("/search")
 * String search(@Validate Search search) {
 *     return search.text();
 * }
 * }</pre>
 *
 * <p>With a name, it applies that rule set first. The parameter may then also be an {@link Input} or a {@code Map}:
 *
 * <pre>
 * luminova.validation.rule-sets.order.rules:
 *   customer: required|email
 *   quantity: required|integer|between:1,99
 * </pre>
 *
 * <pre>{@code
 * @PostRoute("/orders")
 * Order create(@Validate("order") Input input) {
 *     return orders.save(input.as(Order.class));
 * }
 * }</pre>
 *
 * <p>The rules see what was sent, so {@code required} fails on a primitive that was left out. The application's JSON
 * mapper, {@code RequestBodyAdvice} and formatters apply as they do under {@code @Valid}.
 *
 * <p>Invalid input throws {@link ValidationFailedException}, which is answered with 422. To show a form again, name its
 * {@link #view}, or take the errors as a {@code BindingResult} after the parameter. A body that cannot be read gets 400,
 * 413 or 415.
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

    /**
     * The view that shows the form again, with status 422, its errors and the text that was typed. A client that accepts
     * HTML gets it when the input is invalid, and when the handler throws {@link ValidationFailedException}. The form is in
     * the model under the name that Spring gives the parameter, or under that of the set for an {@link Input} or a map.
     * The view also sees each parameter that a route fills from its path, such as {@code long id}, under its name.
     *
     * @since 0.3.0
     */
    String view() default "";

    /**
     * Whether a client may have input validated while it is typed, by Laravel's Precognition. A request with the header
     * {@code Precognition: true} passes guards and validation, and gets 204 or 422. The handler never runs for it. Once
     * an application has such a parameter, every other handler refuses that header with 400.
     *
     * @since 0.3.0
     */
    boolean live() default false;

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
