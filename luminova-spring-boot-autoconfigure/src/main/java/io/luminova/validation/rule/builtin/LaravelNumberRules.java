package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.Decimal;
import io.luminova.validation.rule.value.NumberRange;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Laravel's rules for numbers and booleans. */
final class LaravelNumberRules {
    private static final Pattern INTEGER = Pattern.compile("[+-]?(0|[1-9]\\d{0,18})");
    private static final Pattern PLACES = Pattern.compile("[+-]?\\d*+\\.?(\\d*+)");
    private static final NumberRange LONGS =
            new NumberRange(String.valueOf(Long.MIN_VALUE), String.valueOf(Long.MAX_VALUE));
    /** Division costs time and memory by the number of digits, which an exponent makes cheap to ask for. */
    private static final int MAX_DIGITS = 1000;

    private LaravelNumberRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                typed("integer", Number.class, LaravelNumberRules::isInteger),
                typed("numeric", Number.class, value -> PhpCasts.number(value) != null),
                typed("boolean", Boolean.class, LaravelNumberRules::isBoolean),
                new RuleDefinition("decimal", 1, 2, LaravelNumberRules::decimal),
                new RuleDefinition("digits", 1, 1, call -> digits(new NumberRange(call.number(0), call.number(0)))),
                new RuleDefinition("digits_between", 2, 2, call -> digits(call.range())),
                new RuleDefinition("min_digits", 1, 1, call -> digits(new NumberRange(call.number(0), null))),
                new RuleDefinition("max_digits", 1, 1, call -> digits(new NumberRange(null, call.number(0)))),
                new RuleDefinition("multiple_of", 1, 1, LaravelNumberRules::multipleOf));
    }

    /** With the argument strict, text will not do. */
    private static RuleDefinition typed(String name, Class<?> strictType, Predicate<Object> test) {
        return new RuleDefinition(name, 0, 1, call -> {
            Class<?> type = call.options("strict").isEmpty() ? Object.class : strictType;
            return (value, run) -> type.isInstance(value) && test.test(value);
        });
    }

    private static boolean isInteger(Object value) {
        if (value instanceof Integer || value instanceof Long) {
            return true;
        }
        String text = PhpCasts.text(value);
        return text != null
                && INTEGER.matcher(PhpCasts.trim(text)).matches()
                && LONGS.containsNumber(PhpCasts.trim(text));
    }

    private static boolean isBoolean(Object value) {
        String text = Values.scalarText(value);
        return value instanceof Boolean || "0".equals(text) || "1".equals(text);
    }

    private static Check decimal(RuleCall call) {
        boolean exact = call.arguments().size() == 1;
        NumberRange places = exact ? new NumberRange(call.number(0), call.number(0)) : call.range();
        call.variant(exact ? "places" : "range");
        // PHP forgets the zero of the number 1.50, but its sender did write two places.
        return (value, run) -> Decimal.of(value) != null
                && Stream.of(PhpCasts.text(value), Values.scalarText(value))
                        .map(PLACES::matcher)
                        .anyMatch(number -> number.matches()
                                && places.contains(number.group(1).length()));
    }

    private static Check digits(NumberRange count) {
        return Check.ofTextOrNumber(text -> Ascii.only(text, Ascii.DIGIT) && count.contains(text.length()));
    }

    private static Check multipleOf(RuleCall call) {
        BigDecimal divisor = exactly(call.number(0));
        if (divisor == null || divisor.signum() == 0) {
            throw call.invalid("Nothing is a multiple of " + call.number(0) + ".");
        }
        return (value, run) -> {
            BigDecimal number = exactly(value);
            return number != null && number.remainder(divisor).signum() == 0;
        };
    }

    private static @Nullable BigDecimal exactly(Object value) {
        Decimal number = PhpCasts.number(value);
        return number == null ? null : number.toBigDecimal(MAX_DIGITS);
    }
}
