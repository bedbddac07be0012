package io.luminova.validation.web;

import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.bridge.FieldPaths;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.jspecify.annotations.Nullable;

/**
 * Keeps standard constraints from filling the heap with violations, as {@code ValidationScope} does for rules. The only
 * sign that Jakarta gives of a violation before the end is that it asks for the message.
 */
final class ViolationLimit implements MessageInterpolator {
    private static final int SURPLUS = 1000;

    private static final ThreadLocal<@Nullable List<BrokenConstraint>> SEEN = new ThreadLocal<>();

    private final MessageInterpolator usual;
    private final int shown;

    private ViolationLimit(MessageInterpolator usual, int shown) {
        this.usual = usual;
        this.shown = shown;
    }

    /** The application's validator, made ready for {@link #validate}. */
    static Validator limited(Validator validator, int shown) {
        return validator instanceof ValidatorFactory factory
                ? factory.usingContext()
                        .messageInterpolator(new ViolationLimit(factory.getMessageInterpolator(), shown))
                        .getValidator()
                : validator;
    }

    /** All violations, or the first ones if there are far more than can be shown. */
    static List<BrokenConstraint> validate(Validator limited, Object object, Class<?>[] groups) {
        List<BrokenConstraint> outer = SEEN.get();
        List<BrokenConstraint> seen = new ArrayList<>();
        SEEN.set(seen);
        try {
            Set<ConstraintViolation<Object>> found = limited.validate(object, groups);
            return found.isEmpty()
                    ? List.of()
                    : found.stream().map(BrokenConstraint::of).toList();
        } catch (Exceeded tooMany) {
            return seen;
        } finally {
            SEEN.set(outer);
        }
    }

    @Override
    public String interpolate(String template, Context context) {
        return noted(usual.interpolate(template, context), context);
    }

    @Override
    public String interpolate(String template, Context context, Locale locale) {
        return noted(usual.interpolate(template, context, locale), context);
    }

    private String noted(String message, Context context) {
        List<BrokenConstraint> seen = Objects.requireNonNull(SEEN.get());
        Annotation constraint = context.getConstraintDescriptor().getAnnotation();
        if (context instanceof HibernateMessageInterpolatorContext hibernate
                && !(constraint instanceof Rules || constraint instanceof Validate)) {
            seen.add(new BrokenConstraint(FieldPaths.of(hibernate.getPropertyPath()), constraint, message, null));
        }
        if (seen.size() - SURPLUS > shown) {
            throw new Exceeded();
        }
        return message;
    }

    private static final class Exceeded extends ValidationException {
        private static final long serialVersionUID = 1L;
    }
}
