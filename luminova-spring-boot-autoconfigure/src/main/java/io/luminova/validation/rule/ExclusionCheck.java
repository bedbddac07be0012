package io.luminova.validation.rule;

import java.util.function.Predicate;

/** Takes a field out of the data, and ends its checks, if a condition holds. */
record ExclusionCheck(Predicate<ValidationRun> condition) implements Check {
    @Override
    public boolean test(Object value, ValidationRun run) {
        return true;
    }
}
