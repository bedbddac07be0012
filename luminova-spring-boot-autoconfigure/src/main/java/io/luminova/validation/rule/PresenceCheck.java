package io.luminova.validation.rule;

import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A rule such as {@code required}, which also judges empty and missing values, if its condition holds.
 *
 * @param onlyOfEmpty whether every value that is not empty passes, so that the rule need not run for one
 */
record PresenceCheck(
        Predicate<ValidationRun> condition, BiPredicate<@Nullable Object, ValidationRun> met, boolean onlyOfEmpty)
        implements Check {
    static PresenceCheck required(Predicate<ValidationRun> condition) {
        return new PresenceCheck(condition, (value, run) -> !Values.isEmpty(value), true);
    }

    @Override
    public boolean test(Object value, ValidationRun run) {
        return allowsEmpty(value, run);
    }

    @Override
    public boolean allowsEmpty(@Nullable Object value, ValidationRun run) {
        return met.test(value, run) || !condition.test(run);
    }
}
