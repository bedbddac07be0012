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
 * A Jakarta constraint written as a rule string, such as {@code @Rules("required|email")}.
 *
 * <p>A rule that reads another field, such as {@code equals(password)}, needs {@link Validate} on the class.
 */
@Documented
@Constraint(validatedBy = RulesValidator.class)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE, ElementType.ANNOTATION_TYPE
})
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(Rules.List.class)
public @interface Rules {
    /** The rules, joined by {@code |}. */
    String value();

    /** Messages for single rules, each as {@code rule=text}. The text may be a message code. */
    String[] messages() default {};

    /** One message for every rule that {@link #messages} leaves out. */
    String message() default "";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    /** Holds several {@code @Rules}, usually for different groups. */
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
