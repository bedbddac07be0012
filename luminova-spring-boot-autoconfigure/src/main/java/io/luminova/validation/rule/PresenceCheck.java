package io.luminova.validation.rule;

import io.luminova.validation.rule.value.Values;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A rule such as {@code required}, which also judges empty and missing values, if its condition holds.
 *
 * @param onlyOfEmpty whether every value that is not empty passes, so that the rule need not run for one
 */
public record PresenceCheck(
        Predicate<CheckContext> condition, BiPredicate<@Nullable Object, CheckContext> met, boolean onlyOfEmpty)
        implements Check {
    public static PresenceCheck required(Predicate<CheckContext> condition) {
        return new PresenceCheck(condition, (value, run) -> !Values.isEmpty(value), true);
    }

    @Override
    public boolean test(Object value, CheckContext run) {
        return allowsEmpty(value, run);
    }

    @Override
    public boolean allowsEmpty(@Nullable Object value, CheckContext run) {
        return met.test(value, run) || !condition.test(run);
    }
}
