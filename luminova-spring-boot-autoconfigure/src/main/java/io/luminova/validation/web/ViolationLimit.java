package io.luminova.validation.web;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.hibernate.validator.HibernateValidatorContext;

/** Keeps constraints of any kind from filling the heap with violations. It counts them as their messages are made. */
final class ViolationLimit implements MessageInterpolator {
    private static final int SURPLUS = 10_000;

    private final MessageInterpolator usual;
    private long left;

    private ViolationLimit(MessageInterpolator usual, long allowed) {
        this.usual = usual;
        this.left = allowed;
    }

    /** All violations, or just the first if there are far more than can be shown. */
    static Collection<ConstraintViolation<?>> validate(
            Validator validator, Object object, Class<?>[] groups, int shown) {
        if (!(validator instanceof ValidatorFactory factory
                && factory.usingContext() instanceof HibernateValidatorContext context)) {
            return List.copyOf(validator.validate(object, groups));
        }
        try {
            return List.copyOf(context.messageInterpolator(
                            new ViolationLimit(factory.getMessageInterpolator(), (long) shown + SURPLUS))
                    .getValidator()
                    .validate(object, groups));
        } catch (Exceeded tooMany) {
            return List.copyOf(context.messageInterpolator(factory.getMessageInterpolator())
                    .failFast(true)
                    .getValidator()
                    .validate(object, groups));
        }
    }

    @Override
    public String interpolate(String template, Context context) {
        count();
        return usual.interpolate(template, context);
    }

    @Override
    public String interpolate(String template, Context context, Locale locale) {
        count();
        return usual.interpolate(template, context, locale);
    }

    private void count() {
        if (--left < 0) {
            throw new Exceeded();
        }
    }

    private static final class Exceeded extends ValidationException {
        private static final long serialVersionUID = 1L;
    }
}
