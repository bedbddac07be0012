package io.luminova.validation.rule;

import java.util.function.Predicate;

/** What one compiled rule asks of a value that is neither absent nor null. */
@FunctionalInterface
interface Check {
    boolean test(Object value, Run run);

    /** For a rule that reads another field: whether an empty or missing value will do. */
    default boolean allowsEmpty(Run run) {
        return true;
    }

    /** A check that text must pass and any other kind fails. */
    static Check ofText(Predicate<String> test) {
        return (value, run) -> {
            String text = Values.text(value);
            return text != null && test.test(text);
        };
    }
}
