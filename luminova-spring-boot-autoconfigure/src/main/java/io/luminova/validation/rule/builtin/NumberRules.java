package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.Decimal;
import io.luminova.validation.rule.value.Measure;
import io.luminova.validation.rule.value.NumberRange;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rules for numbers, booleans and coordinates, whether they come typed or as text. */
final class NumberRules {
    private static final int POLE = 90;
    private static final int DATE_LINE = 180;
    private static final int DEFAULT_PRECISION = 6;

    private static final Pattern INTEGER = Pattern.compile("[+-]?(0|[1-9]\\d{0,18})");
    private static final Pattern PLACES = Pattern.compile("[+-]?\\d*+\\.?(\\d*+)");
    private static final NumberRange LONGS =
            new NumberRange(String.valueOf(Long.MIN_VALUE), String.valueOf(Long.MAX_VALUE));
    /** Division costs time and memory by the number of digits, which an exponent makes cheap to ask for. */
    private static final int MAX_DIGITS = 1000;

    private NumberRules() {}

    static @Nullable RuleDefinition luminova(RuleDefinition rule) {
        return switch (rule.name()) {
            case "numeric" -> rule.checks((value, run) -> isNumber(value)).declares(ValueKind.NUMBER);
            case "integer" ->
                signed(rule, NumberRules::isInteger)
                        .declares(ValueKind.INTEGER)
                        .shows(Keyword.PATTERN, "^[+-]?[0-9]+$");
            case "float" -> signed(rule, NumberRules::isNumber).declares(ValueKind.NUMBER);
            case "decimal" -> signed(rule, NumberRules::isDecimal).declares(ValueKind.NUMBER);
            case "boolean" -> truth(rule.checks((value, run) -> BooleanValues.of(value) != null));
            case "binary" -> rule.takes(0, 2, NumberRules::binary);
            case "latitude" -> degrees(rule, POLE);
            case "longitude" -> degrees(rule, DATE_LINE);
            case "latlng" -> rule.takes(0, 2, NumberRules::position).expects(ValueKind.TEXT);
            default -> null;
        };
    }

    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "integer" ->
                typed(rule, Number.class, NumberRules::isPhpInteger).declares(ValueKind.INTEGER);
            case "numeric" ->
                typed(rule, Number.class, value -> PhpCasts.number(value) != null)
                        .declares(ValueKind.NUMBER);
            case "boolean" ->
                truth(typed(rule, Boolean.class, NumberRules::isPhpBoolean)).judges(Judged.SPELLING);
            case "decimal" -> rule.takes(1, 2, NumberRules::decimal).declares(ValueKind.NUMBER);
            case "digits" -> digits(rule, 1, "%s", call -> new NumberRange(call.number(0), call.number(0)));
            case "digits_between" -> digits(rule, 2, "%s", RuleCall::range);
            case "min_digits" -> digits(rule, 1, "%s,", call -> new NumberRange(call.number(0), null));
            case "max_digits" -> digits(rule, 1, "0,%s", call -> new NumberRange(null, call.number(0)));
            case "multiple_of" ->
                rule.takes(1, 1, NumberRules::multipleOf)
                        .expects(ValueKind.NUMBER)
                        .judges(Judged.NUMERAL)
                        .shows(Keyword.MULTIPLE_OF, rule.written().word(0));
            default -> null;
        };
    }

    private static RuleDefinition truth(RuleDefinition rule) {
        return rule.with(Trait.BOOLEAN, Trait.CHECKBOX).expects(ValueKind.BOOLEAN);
    }

    private static RuleDefinition degrees(RuleDefinition rule, int most) {
        rule.measures(Measure.VALUE).shows(Keyword.MIN, -most).shows(Keyword.MAX, most);
        return rule.takes(0, 2, call -> coordinate(call, most)).expects(ValueKind.NUMBER);
    }

    private static RuleDefinition signed(RuleDefinition rule, Predicate<Object> kind) {
        String sign = rule.written().word(0).toLowerCase(Locale.ROOT);
        switch (sign) {
            case "positive" -> rule.shows(Keyword.ABOVE, 0);
            case "negative" -> rule.shows(Keyword.BELOW, 0);
            case "unsigned" -> rule.measures(Measure.VALUE).shows(Keyword.MIN, 0);
            default -> {}
        }
        return rule.takes(0, 1, call -> {
            if (call.choice(0, "none", "positive", "negative", "unsigned", "none")
                    .equals("none")) {
                return (value, run) -> kind.test(value);
            }
            call.variant(sign);
            int least = sign.equals("positive") ? 1 : 0;
            boolean negative = sign.equals("negative");
            return (value, run) -> kind.test(value) && (negative ? signOf(value) < 0 : signOf(value) >= least);
        });
    }

    /** With the argument strict, text will not do. */
    private static RuleDefinition typed(RuleDefinition rule, Class<?> strictType, Predicate<Object> test) {
        Judged judged = rule.written().arguments().isEmpty() ? Judged.NUMERAL : Judged.SPELLING;
        return rule.with(Trait.IGNORES_ARGUMENTS).judges(judged).takes(0, 1, call -> {
            Class<?> type = call.options("strict").isEmpty() ? Object.class : strictType;
            return (value, run) -> type.isInstance(value) && test.test(value);
        });
    }

    /** The quantifier is that of the schema's pattern, with a place for the arguments. */
    private static RuleDefinition digits(
            RuleDefinition rule, int arguments, String quantifier, Function<RuleCall, NumberRange> counts) {
        String times = quantifier.formatted(String.join(",", rule.written().words()));
        rule.shows(Keyword.PATTERN, times.matches("\\d{1,4}(,\\d{0,4})?") ? "^[0-9]{" + times + "}$" : null);
        return rule.expects(ValueKind.CHARACTERS).takes(arguments, arguments, call -> {
            NumberRange count = counts.apply(call);
            return Check.ofTextOrNumber(text -> Ascii.only(text, Ascii.DIGIT) && count.contains(text.length()));
        });
    }

    private static boolean isNumber(Object value) {
        return value instanceof Integer || written(value, Decimal::isNumeric);
    }

    private static boolean isInteger(Object value) {
        return value instanceof Integer || value instanceof Long || written(value, Decimal::isInteger);
    }

    private static boolean isDecimal(Object value) {
        // Java prints very large and very small numbers with an exponent, however they were written.
        if (value instanceof Double || value instanceof Float) {
            return Double.isFinite(((Number) value).doubleValue());
        }
        return value instanceof BigDecimal number ? number.scale() > 0 : written(value, Decimal::hasFraction);
    }

    private static boolean written(Object value, Predicate<String> form) {
        String text = Values.scalarText(value);
        return text != null && form.test(text);
    }

    private static int signOf(Object value) {
        long whole = Decimal.small(value);
        if (whole != Decimal.NOT_SMALL) {
            return Long.signum(whole);
        }
        Decimal number = Decimal.of(value);
        return number == null ? 0 : number.sign();
    }

    private static Check binary(RuleCall call) {
        boolean strict = call.flag(0, false);
        boolean printable = call.flag(1, false);
        return (value, run) -> {
            String text = Values.text(value);
            if (text == null) {
                return value instanceof Number && Ascii.only(value.toString(), Ascii.BIT);
            }
            boolean literal = !strict && text.regionMatches(true, 0, "0b", 0, 2);
            return Ascii.only(literal ? text.substring(2) : text, Ascii.BIT)
                    || (printable && Ascii.only(text, Ascii.PRINTABLE));
        };
    }

    private static Check coordinate(RuleCall call, int degrees) {
        NumberRange range = new NumberRange("-" + degrees, "" + degrees);
        boolean strict = call.flag(0, false);
        int precision = call.count(1, DEFAULT_PRECISION);
        call.variant(strict ? "strict" : "");
        return (value, run) -> range.containsNumber(value) && (!strict || isPlain(value, precision));
    }

    private static boolean isPlain(Object number, int precision) {
        String text = Values.text(number);
        if (text == null) {
            Decimal decimal = Decimal.of(number);
            return decimal != null && decimal.places() <= precision;
        }
        return Decimal.isInteger(text)
                || (Decimal.hasFraction(text) && text.length() - text.indexOf('.') - 1 <= precision);
    }

    private static Check position(RuleCall call) {
        Check latitude = coordinate(call, POLE);
        Check longitude = coordinate(call, DATE_LINE);
        return (value, run) -> {
            String text = Values.text(value);
            int comma = text == null ? -1 : text.indexOf(',');
            return text != null
                    && comma >= 0
                    && latitude.test(text.substring(0, comma).stripTrailing(), run)
                    && longitude.test(text.substring(comma + 1).stripLeading(), run);
        };
    }

    private static boolean isPhpInteger(Object value) {
        if (value instanceof Integer || value instanceof Long) {
            return true;
        }
        String text = PhpCasts.text(value);
        return text != null
                && INTEGER.matcher(PhpCasts.trim(text)).matches()
                && LONGS.containsNumber(PhpCasts.trim(text));
    }

    private static boolean isPhpBoolean(Object value) {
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
