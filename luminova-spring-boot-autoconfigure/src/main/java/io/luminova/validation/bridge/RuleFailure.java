package io.luminova.validation.bridge;

import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.message.FieldFailure;
import io.luminova.validation.rule.value.FieldPath;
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
    /**
     * For a rule that has failed on a property of an object.
     *
     * @param owner the Java path of that object
     * @param field that of the property
     */
    public static RuleFailure of(
            FieldFailure failure, String owner, String field, Extensions extensions, int maxViolations) {
        InputMessages messages = new InputMessages(extensions::wording);
        Function<FieldNames, String> wording = names -> failure.message(
                messages.label(names.nameOf(field)),
                extensions.wording(),
                other -> messages.label(nameWithin(owner, other, names)));
        return new RuleFailure(failure.rule(), wording, failure.position(), maxViolations);
    }

    /** The client's name for a property, without that of the object around it. */
    private static String nameWithin(String owner, String property, FieldNames names) {
        String around = owner.isEmpty() ? "" : names.nameOf(owner) + ".";
        String name = names.nameOf(FieldPath.within(owner, property));
        return name.startsWith(around) ? name.substring(around.length()) : name;
    }

    /** What a rule string attached to the violation, or null for any other constraint. */
    public static @Nullable RuleFailure of(ConstraintViolation<?> violation) {
        if (violation instanceof HibernateConstraintViolation<?> hibernate) {
            return hibernate.getDynamicPayload(RuleFailure.class);
        }
        return null;
    }
}
