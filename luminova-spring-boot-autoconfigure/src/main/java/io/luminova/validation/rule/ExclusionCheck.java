package io.luminova.validation.rule;

import java.util.function.Predicate;

/** Takes a field out of the data, and ends its checks, if a condition holds. */
public record ExclusionCheck(Predicate<CheckContext> condition) implements Check {
    @Override
    public boolean test(Object value, CheckContext run) {
        return true;
    }
}
