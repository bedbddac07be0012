package io.luminova.validation.rule;

import io.luminova.validation.rule.value.Measure;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What one compiled rule asks of a value that is neither absent nor null. */
@FunctionalInterface
public interface Check {
    boolean test(Object value, CheckContext run);

    /** For a rule about presence, or one that reads another field: whether this empty or missing value will do. */
    default boolean allowsEmpty(@Nullable Object value, CheckContext run) {
        return true;
    }

    /** The measure that the rule took of this value, which selects its message. Null if it has only one message. */
    default @Nullable Measure measureOf(@Nullable Object value, CheckContext run) {
        return null;
    }

    /** A check that text must pass and any other kind fails. */
    static Check ofText(Predicate<String> test) {
        return (value, run) -> {
            String text = Values.text(value);
            return text != null && test.test(text);
        };
    }

    /** A check that text and numbers can pass. */
    static Check ofTextOrNumber(Predicate<String> test) {
        return (value, run) -> {
            String text = value instanceof Boolean ? null : PhpCasts.text(value);
            return text != null && test.test(text);
        };
    }
}
