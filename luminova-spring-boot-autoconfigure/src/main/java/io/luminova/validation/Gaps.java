package io.luminova.validation;

import io.luminova.validation.bridge.Submission;
import io.luminova.validation.bridge.Submission.Gap;
import io.luminova.validation.bridge.ValidationScope;
import io.luminova.validation.rule.BeanProperties;
import io.luminova.validation.rule.Failure;
import io.luminova.validation.rule.FieldRules;
import io.luminova.validation.rule.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs rules on an object that was made of input, in which null or zero may stand for a value that was not sent. The rules
 * see the gap. They also see a primitive's zero, since the handler will.
 */
final class Gaps {
    private static final Set<Object> ZEROS = Set.of(false, '\0', (byte) 0, (short) 0, 0, 0L, 0f, 0d);

    private Gaps() {}

    static List<Failure> validate(FieldRules rules, @Nullable Object value, Supplier<String> name) {
        Submission input = mayBeGap(value) ? ValidationScope.submission() : null;
        Gap gap = input == null ? Gap.NONE : input.gapAt(name.get());
        if (gap == Gap.NONE || gap.isPrimitive() != isZero(value)) {
            return rules.validate(value, name);
        }
        List<Failure> failures = rules.validate(null, gap.isSent(), name);
        if (!failures.isEmpty() || !gap.isPrimitive() || rules.outline().has("sometimes")) {
            return failures;
        }
        return rules.validate(value, name).stream()
                .filter(failure -> !isAboutPresence(failure))
                .toList();
    }

    static List<Failure> validate(Schema schema, Object bean, int limit) {
        Submission input = ValidationScope.submission();
        if (input == null) {
            return schema.validateBean(bean, limit);
        }
        AtomicBoolean zeroSeen = new AtomicBoolean();
        List<Failure> failures = new ArrayList<>(schema.validateBean(bean, limit, (owner, property) -> {
            boolean zero = isZero(BeanProperties.read(owner, property))
                    && input.gapOf(owner, property).isPrimitive();
            zeroSeen.compareAndSet(false, zero);
            return zero || isUnsentObject(input, owner, property);
        }));
        if (zeroSeen.get()) {
            Set<String> failed = failures.stream().map(Failure::field).collect(Collectors.toSet());
            schema.validateBean(bean, limit, (owner, property) -> isUnsentObject(input, owner, property)).stream()
                    .filter(failure -> !isAboutPresence(failure) && !failed.contains(failure.field()))
                    .forEach(failures::add);
        }
        return failures;
    }

    private static boolean isUnsentObject(Submission input, Object owner, String property) {
        return BeanProperties.read(owner, property) == null && input.gapOf(owner, property) != Gap.BLANK;
    }

    /** Such a rule speaks of what was sent, and has nothing to say to a zero that was not. */
    static boolean isAboutPresence(Failure failure) {
        return Stream.of("required", "present", "prohibit", "missing").anyMatch(failure.rule()::startsWith);
    }

    private static boolean mayBeGap(@Nullable Object value) {
        return value == null || isZero(value) || (value instanceof Optional<?> optional && optional.isEmpty());
    }

    private static boolean isZero(@Nullable Object value) {
        return (value instanceof Number || value instanceof Boolean || value instanceof Character)
                && ZEROS.contains(value);
    }
}
