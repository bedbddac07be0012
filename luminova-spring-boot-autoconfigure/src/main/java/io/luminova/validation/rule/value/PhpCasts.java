package io.luminova.validation.rule.value;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How PHP turns one kind of value into another, on which the verdicts of Laravel's rules depend. */
public final class PhpCasts {
    private static final int LONGEST_PLAIN_FLOAT = 15;

    private PhpCasts() {}

    /** A scalar cast to a string. Null for any other kind. */
    public static @Nullable String text(@Nullable Object value) {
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

    /** The number that is_numeric finds, which allows spaces around it. */
    public static @Nullable Decimal number(@Nullable Object value) {
        return Decimal.of(value instanceof String text ? trim(text) : value);
    }

    public static String trim(String text) {
        // Java would also take off control characters such as NUL.
        return text.indexOf(0) < 0 ? text.trim() : text;
    }

    /** A key that is equal for values which == finds equal, such as 1, "1" and "1.0". */
    public static Object looseKey(@Nullable Object value) {
        String text = text(value);
        Decimal number = number(text);
        return number != null
                ? number.toString()
                : Objects.requireNonNullElse(EqualityKeys.of(text != null ? text : value), Values.ABSENT);
    }

    public static Set<Object> looseKeys(Collection<?> values) {
        return values.stream().map(PhpCasts::looseKey).collect(Collectors.toSet());
    }
}
