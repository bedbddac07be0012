package io.luminova.validation.rule;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How PHP turns one kind of value into another, on which the verdicts of Laravel's rules depend. */
final class PhpCasts {
    private static final int LONGEST_PLAIN_FLOAT = 15;

    private PhpCasts() {}

    /** A scalar cast to a string. Null for any other kind. */
    static @Nullable String text(@Nullable Object value) {
        if (value instanceof Boolean truth) {
            return truth ? "1" : "";
        }
        Decimal number = value instanceof BigDecimal || value instanceof Double || value instanceof Float
                ? Decimal.of(value)
                : null;
        if (number != null && Math.abs(number.exponent()) <= LONGEST_PLAIN_FLOAT) {
            return new BigDecimal(String.valueOf(value)).stripTrailingZeros().toPlainString();
        }
        return Values.scalarText(value);
    }

    /** A check that text and numbers can pass. */
    static Check ofTextOrNumber(Predicate<String> test) {
        return (value, run) -> {
            String text = value instanceof Boolean ? null : text(value);
            return text != null && test.test(text);
        };
    }

    /** The number that is_numeric finds, which allows spaces around it. */
    static @Nullable Decimal number(@Nullable Object value) {
        return Decimal.of(value instanceof String text ? trim(text) : value);
    }

    static String trim(String text) {
        // Java would also take off control characters such as NUL.
        return text.indexOf(0) < 0 ? text.trim() : text;
    }

    /** A key that is equal for values which == finds equal, such as 1, "1" and "1.0". */
    static Object looseKey(@Nullable Object value) {
        String text = text(value);
        Decimal number = number(text);
        return number != null
                ? number.toString()
                : Objects.requireNonNullElse(EqualityKeys.of(text != null ? text : value), Values.ABSENT);
    }

    static Set<Object> looseKeys(Collection<?> values) {
        return values.stream().map(PhpCasts::looseKey).collect(Collectors.toSet());
    }
}
