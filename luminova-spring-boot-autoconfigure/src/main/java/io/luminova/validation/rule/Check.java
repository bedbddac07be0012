package io.luminova.validation.rule;

import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What one compiled rule asks of a value that is neither absent nor null. */
@FunctionalInterface
public interface Check {
    /** That of a rule whose traits say all. The engine does not run it. */
    Check NONE = (value, run) -> true;

    boolean test(Object value, CheckContext run);

    /** For a rule about presence, or one that reads another field: whether this empty or missing value will do. */
    default boolean allowsEmpty(@Nullable Object value, CheckContext run) {
        return true;
    }

    /** The key of the message for a value that has failed. Null if it does not depend on the value. */
    default @Nullable String messageKey(@Nullable Object value, CheckContext run) {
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
