package io.luminova.validation.bridge;

import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.engine.SentVerdicts;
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
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.jspecify.annotations.Nullable;

/**
 * One call of a Jakarta validator on a request's input. Jakarta tells a constraint nothing of the call that it is part
 * of, so the scope carries two things to it: what the rules have accepted before binding, and the limit on violations.
 * Jakarta keeps every violation, and a body of many bad items would fill the heap.
 */
public final class ValidationScope {
    private static final ThreadLocal<@Nullable ValidationScope> CURRENT = new ThreadLocal<>();

    /** Violations come unordered, so more are kept than are shown. */
    private static final int SURPLUS = 1000;

    private final @Nullable SentVerdicts verdicts;
    private final boolean bounded;
    private final List<BrokenConstraint> standard = new ArrayList<>(0);
    private int failures;
    private boolean cutShort;

    private ValidationScope(@Nullable SentVerdicts verdicts, boolean bounded) {
        this.verdicts = verdicts;
        this.bounded = bounded;
    }

    /**
     * Runs a validation in which rules stop reporting once there is plenty to show.
     *
     * @param verdicts null if nothing was judged before binding
     * @param refuses whether a result holds a violation
     */
    public static <T> T run(@Nullable SentVerdicts verdicts, Supplier<T> validation, Predicate<T> refuses) {
        ValidationScope scope = new ValidationScope(verdicts, true);
        T result = scope.around(validation);
        // The failures that were counted may be those of a validation within this one, or of one half of an OR.
        return !scope.cutShort || refuses.test(result)
                ? result
                : new ValidationScope(verdicts, false).around(validation);
    }

    private <T> T around(Supplier<T> validation) {
        ValidationScope outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return validation.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** What the rules have accepted of the request that the object under validation was made of, or null. */
    public static @Nullable SentVerdicts verdicts() {
        ValidationScope scope = CURRENT.get();
        return scope == null ? null : scope.verdicts;
    }

    /** Counts the failures of rules, and tells whether they are still to be reported. */
    public static boolean admits(int count, int maxViolations) {
        ValidationScope scope = CURRENT.get();
        if (scope == null || !scope.bounded) {
            return true;
        }
        scope.cutShort = isPlenty(scope.failures, maxViolations);
        scope.failures += scope.cutShort ? 0 : count;
        return !scope.cutShort;
    }

    private static boolean isPlenty(int violations, int shown) {
        return violations - SURPLUS >= shown;
    }

    /** The application's validator, made to keep standard constraints to the limit too. Use it in {@link #validate}. */
    public static Validator limited(Validator validator, int shown) {
        return validator instanceof ValidatorFactory factory
                ? factory.usingContext()
                        .messageInterpolator(new Counting(factory.getMessageInterpolator(), shown))
                        .getValidator()
                : validator;
    }

    /** Within {@link #run}: all violations of an object, or the first ones if there are far more than can be shown. */
    public static List<BrokenConstraint> validate(Validator limited, Object object, Class<?>[] groups) {
        List<BrokenConstraint> seen = Objects.requireNonNull(CURRENT.get()).standard;
        seen.clear();
        try {
            Set<ConstraintViolation<Object>> found = limited.validate(object, groups);
            return found.isEmpty()
                    ? List.of()
                    : found.stream().map(BrokenConstraint::of).toList();
        } catch (Exceeded tooMany) {
            return List.copyOf(seen);
        }
    }

    /** The only sign that Jakarta gives of a violation before the end is that it asks for the message. */
    private record Counting(MessageInterpolator usual, int shown) implements MessageInterpolator {
        @Override
        public String interpolate(String template, Context context) {
            return noted(usual.interpolate(template, context), context);
        }

        @Override
        public String interpolate(String template, Context context, Locale locale) {
            return noted(usual.interpolate(template, context, locale), context);
        }

        private String noted(String message, Context context) {
            List<BrokenConstraint> seen = Objects.requireNonNull(CURRENT.get()).standard;
            Annotation constraint = context.getConstraintDescriptor().getAnnotation();
            if (context instanceof HibernateMessageInterpolatorContext hibernate
                    && !(constraint instanceof Rules || constraint instanceof Validate)) {
                seen.add(new BrokenConstraint(FieldPaths.of(hibernate.getPropertyPath()), constraint, message, null));
            }
            if (isPlenty(seen.size(), shown)) {
                throw new Exceeded();
            }
            return message;
        }
    }

    private static final class Exceeded extends ValidationException {
        private static final long serialVersionUID = 1L;
    }
}
