package io.luminova.validation.rule;

import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A rule that has its say about empty and missing values too, if a condition holds.
 *
 * @param onlyOfEmpty whether any value that is not empty meets it
 */
record Demand(Predicate<Run> condition, BiPredicate<@Nullable Object, Run> met, boolean onlyOfEmpty) implements Check {
    static Demand required(Predicate<Run> condition) {
        return new Demand(condition, (value, run) -> !Values.isEmpty(value), true);
    }

    @Override
    public boolean test(Object value, Run run) {
        return allowsEmpty(value, run);
    }

    @Override
    public boolean allowsEmpty(@Nullable Object value, Run run) {
        return met.test(value, run) || !condition.test(run);
    }
}
