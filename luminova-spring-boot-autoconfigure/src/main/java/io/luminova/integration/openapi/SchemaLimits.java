package io.luminova.integration.openapi;

import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.engine.RuleOutline.Entry;
import io.luminova.validation.rule.value.Measure;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects for {@code RuleConstraints} the tightest limits that a rule string puts on a value, a length or a count.
 * Null leaves a side open.
 */
record SchemaLimits(@Nullable BigDecimal min, @Nullable BigDecimal max) {
    /** The document writes numbers without an exponent, so 1e999999 is left out. */
    private static final Pattern WRITABLE =
            Pattern.compile("[+-]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?");

    private static final SchemaLimits NONE = new SchemaLimits(null, null);

    /**
     * Reads the limits for one measure.
     *
     * @param java whether the rules see a Java property, whose type settles what a limit measures
     */
    static SchemaLimits of(ShownRules rules, Measure measure, boolean java) {
        SchemaLimits limits = NONE;
        for (Entry entry : rules.outline().rules()) {
            RuleDefinition rule = entry.definition();
            if (rule.measured() == measure
                    || (rule.measured() == Measure.OPEN && measures(rules, entry, measure, java))) {
                limits = limits.within(number(rule.schema(Keyword.MIN)), number(rule.schema(Keyword.MAX)));
            }
        }
        return limits;
    }

    /** Whether a limit such as {@code max} compares this measure, given a value of the type that has it. */
    private static boolean measures(ShownRules rules, Entry limit, Measure measure, boolean java) {
        Measure declared = rules.outline().measureOf(limit);
        if (!limit.definition().isLaravel()) {
            // Outside Java, text of digits would be measured as a number.
            return declared == measure || (declared == Measure.OPEN && (java || measure != Measure.LENGTH));
        }
        return switch (measure) {
            case VALUE -> java || declared == Measure.VALUE;
            case LENGTH -> declared != Measure.VALUE;
            default -> true;
        };
    }

    static @Nullable BigDecimal number(@Nullable Object written) {
        String text = String.valueOf(written);
        return WRITABLE.matcher(text).matches() ? new BigDecimal(text) : null;
    }

    private SchemaLimits within(@Nullable BigDecimal low, @Nullable BigDecimal high) {
        return new SchemaLimits(
                min == null ? low : low == null ? min : min.max(low),
                max == null ? high : high == null ? max : max.min(high));
    }

    /** The least length or count, which is at least 1 for a required value. */
    @Nullable
    Integer minCount(boolean required) {
        Integer count = count(min, RoundingMode.CEILING);
        return required && (count == null || count == 0) ? Integer.valueOf(1) : count;
    }

    @Nullable
    Integer maxCount() {
        return count(max, RoundingMode.FLOOR);
    }

    private static @Nullable Integer count(@Nullable BigDecimal limit, RoundingMode rounding) {
        return limit == null || limit.signum() < 0 || limit.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0
                ? null
                : limit.setScale(0, rounding).intValue();
    }

    /** Sets a lower limit, unless a tighter one is there. */
    static <T extends Comparable<T>> void raise(@Nullable T current, @Nullable T limit, Consumer<T> setter) {
        if (limit != null && (current == null || current.compareTo(limit) < 0)) {
            setter.accept(limit);
        }
    }

    /** Sets an upper limit, unless a tighter one is there. */
    static <T extends Comparable<T>> void lower(@Nullable T current, @Nullable T limit, Consumer<T> setter) {
        if (limit != null && (current == null || current.compareTo(limit) > 0)) {
            setter.accept(limit);
        }
    }
}
