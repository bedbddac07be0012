package io.luminova.validation;

import io.luminova.validation.bridge.Submission;
import io.luminova.validation.bridge.Submission.Gap;
import io.luminova.validation.bridge.ValidationScope;
import io.luminova.validation.bridge.ValidatorContexts;
import io.luminova.validation.rule.engine.FieldRules;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.engine.Schema;
import io.luminova.validation.rule.engine.SentValues;
import io.luminova.validation.rule.message.FieldFailure;
import io.luminova.validation.rule.value.BeanProperties;
import jakarta.validation.ConstraintValidatorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs rules on an object that was built from a request, where null or zero may stand for a value that was not sent.
 * For such a value the rules are told that it is missing. A primitive's zero must pass them as well, because the
 * handler will get it.
 */
final class BoundValueValidation {

    private static final Set<Object> ZEROS = Set.of(false, '\0', (byte) 0, (short) 0, 0L, 0f, 0d);

    private BoundValueValidation() {}

    static List<FieldFailure> validate(
            FieldRules rules, @Nullable Object value, Supplier<String> name, ConstraintValidatorContext context) {
        boolean mayBeGap = mayBeGap(value);
        Submission input = mayBeGap || rules.judgesSent() ? ValidationScope.submission() : null;
        Gap gap = input == null || !mayBeGap ? Gap.NONE : input.gapAt(name.get());
        if (gap == Gap.NONE || gap.isPrimitive() != isZero(value)) {
            return rules.validate(value, name, input == null ? null : new Sent(input, context, false));
        }
        List<FieldFailure> failures = rules.validateGap(gap.isSent(), name);
        if (!failures.isEmpty() || !gap.isPrimitive() || rules.outline().has("sometimes")) {
            return failures;
        }
        return rules.validate(value, name, null).stream()
                .filter(failure -> !RuleOutline.isAboutPresence(failure.rule()))
                .toList();
    }

    static List<FieldFailure> validate(Schema schema, Object bean, int limit, ConstraintValidatorContext context) {
        Submission input = ValidationScope.submission();
        if (input == null) {
            return schema.validateBean(bean, limit);
        }
        SentValues sent = new Sent(input, context, true);
        AtomicBoolean zeroSeen = new AtomicBoolean();
        List<FieldFailure> failures = new ArrayList<>(schema.validateBean(
                bean,
                limit,
                (owner, property) -> {
                    boolean zero = isZero(BeanProperties.read(owner, property))
                            && input.gapOf(owner, property).isPrimitive();
                    zeroSeen.compareAndSet(false, zero);
                    return zero || isUnsentObject(input, owner, property);
                },
                sent));
        if (zeroSeen.get()) {
            Set<String> failed = failures.stream().map(FieldFailure::field).collect(Collectors.toSet());
            schema.validateBean(bean, limit, (owner, property) -> isUnsentObject(input, owner, property), sent).stream()
                    .filter(failure ->
                            !RuleOutline.isAboutPresence(failure.rule()) && !failed.contains(failure.field()))
                    .forEach(failures::add);
        }
        return failures;
    }

    private static boolean isUnsentObject(Submission input, Object owner, String property) {
        return BeanProperties.read(owner, property) == null && input.gapOf(owner, property) != Gap.BLANK;
    }

    private static boolean mayBeGap(@Nullable Object value) {
        return value == null || isZero(value) || (value instanceof Optional<?> optional && optional.isEmpty());
    }

    private static boolean isZero(@Nullable Object value) {
        return value instanceof Integer whole
                ? whole == 0
                : (value instanceof Number || value instanceof Boolean || value instanceof Character)
                        && ZEROS.contains(value);
    }

    /**
     * The input as one constraint sees it.
     *
     * @param ofClass whether its paths start at the object that it stands on
     */
    private record Sent(Submission input, ConstraintValidatorContext context, boolean ofClass) implements SentValues {
        @Override
        public boolean isPlain() {
            return input.isPlain();
        }

        @Override
        public @Nullable Object sentFor(String path, Object value) {
            return ValidatorContexts.isMapKey(context)
                    ? null
                    : input.sentFor(ofClass ? ValidatorContexts.parentOf(context) + path : path, value);
        }
    }
}
