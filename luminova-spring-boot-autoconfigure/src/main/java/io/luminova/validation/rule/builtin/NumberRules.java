package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.Decimal;
import io.luminova.validation.rule.value.NumberRange;
import io.luminova.validation.rule.value.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;

/** Rules for numbers, booleans and coordinates, whether they come typed or as text. */
final class NumberRules {
    private static final NumberRange LATITUDES = new NumberRange("-90", "90");
    private static final NumberRange LONGITUDES = new NumberRange("-180", "180");
    private static final int DEFAULT_PRECISION = 6;

    private NumberRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                RuleDefinition.of("numeric", (value, run) -> isNumber(value)),
                new RuleDefinition("integer", 0, 1, call -> signed(call, NumberRules::isInteger)),
                new RuleDefinition("float", 0, 1, call -> signed(call, NumberRules::isNumber)),
                new RuleDefinition("decimal", 0, 1, call -> signed(call, NumberRules::isDecimal)),
                RuleDefinition.of("boolean", (value, run) -> BooleanValues.of(value) != null),
                new RuleDefinition("binary", 0, 2, NumberRules::binary),
                new RuleDefinition("latitude", 0, 2, call -> coordinate(call, LATITUDES)),
                new RuleDefinition("longitude", 0, 2, call -> coordinate(call, LONGITUDES)),
                new RuleDefinition("latlng", 0, 2, NumberRules::position));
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

    private static Check signed(RuleCall call, Predicate<Object> kind) {
        String sign = call.choice(0, "none", "positive", "negative", "none");
        if (sign.equals("none")) {
            return (value, run) -> kind.test(value);
        }
        call.variant(sign);
        int wanted = sign.equals("positive") ? 1 : -1;
        return (value, run) -> kind.test(value) && signOf(value) == wanted;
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

    private static Check coordinate(RuleCall call, NumberRange range) {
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
        Check latitude = coordinate(call, LATITUDES);
        Check longitude = coordinate(call, LONGITUDES);
        return (value, run) -> {
            String text = Values.text(value);
            int comma = text == null ? -1 : text.indexOf(',');
            return text != null
                    && comma >= 0
                    && latitude.test(text.substring(0, comma).stripTrailing(), run)
                    && longitude.test(text.substring(comma + 1).stripLeading(), run);
        };
    }
}
