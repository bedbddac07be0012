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
 * A Jakarta constraint written as a rule string. It goes on fields, record components, getters, parameters and type
 * arguments, and mixes with the standard constraints.
 *
 * <pre>{@code
 * record Signup(
 *         @Rules(value = "required|email", messages = "required=Email, please.") String email,
 *         @Rules("required|min:8") String password,
 *         List<@Rules("alpha_num") String> interests) {}
 * }</pre>
 *
 * <p>A rule that reads another field needs {@link Validate} on the class:
 *
 * <pre>{@code
 * @Validate
 * record NewPassword(@Rules("required|min(8)") String password, @Rules("equals(password)") String confirm) {}
 * }</pre>
 *
 * <p>Null passes, unless a rule such as {@code required} asks for a value. A nested object needs {@code @Valid}, as
 * usual. {@code default}, {@code trim} and {@code exclude} are refused, since a constraint cannot change an object.
 *
 * <p>A handler takes such a class with {@code @Validate} or {@code @Valid}. Prefer the first: the rules then see what
 * was sent, so {@code required} can fail on an {@code int}.
 *
 * <p>A wrong rule string throws {@link RuleSyntaxException}: at start-up if a handler takes the class or it is a JPA
 * entity, and otherwise when the class is first validated.
 *
 * @see Validate
 * @see RuleSet
 * @see NamedRule
 */
@Documented
@Constraint(validatedBy = RulesValidator.class)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE, ElementType.ANNOTATION_TYPE
})
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(Rules.List.class)
public @interface Rules {
    /** The rules, joined by {@code |}. Arguments follow in parentheses, as in {@code max(255)}, or after a colon. */
    String value();

    /**
     * Messages for single rules, each as {@code rule=text}. The text may be a message code, and may use
     * {@code {field}}, {@code {rule}}, {@code {value}} and the rule's arguments {@code {0}}, {@code {1}}.
     */
    String[] messages() default {};

    /** One message for every rule that {@link #messages} leaves out. */
    String message() default "";

    /** The validation groups in which the rules apply, as for any Jakarta constraint. */
    Class<?>[] groups() default {};

    /** The payload, as for any Jakarta constraint. */
    Class<? extends Payload>[] payload() default {};

    /** Holds several {@code @Rules}, usually for different groups. */
    /** The repeated annotations. */
    @Documented
    @Target({
        ElementType.FIELD,
        ElementType.METHOD,
        ElementType.PARAMETER,
        ElementType.TYPE_USE,
        ElementType.ANNOTATION_TYPE
    })
    @Retention(RetentionPolicy.RUNTIME)
    @interface List {
        Rules[] value();
    }
}
