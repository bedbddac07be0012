package io.luminova.validation.rule;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A rule such as {@code required}, which also judges empty and missing values, if its condition holds. */
public record PresenceCheck(Predicate<CheckContext> condition, FieldState wanted) implements Check {
    /** Whether every value that is not empty passes, so that the rule need not run for one. */
    public boolean onlyOfEmpty() {
        return wanted == FieldState.FILLED || wanted == FieldState.SENT || wanted == FieldState.FILLED_IF_SENT;
    }

    @Override
    public boolean test(Object value, CheckContext run) {
        return allowsEmpty(value, run);
    }

    @Override
    public boolean allowsEmpty(@Nullable Object value, CheckContext run) {
        return wanted.holds(value, run) || !condition.test(run);
    }
}
