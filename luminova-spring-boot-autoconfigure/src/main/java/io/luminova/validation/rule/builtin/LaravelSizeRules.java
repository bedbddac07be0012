package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.value.Decimal;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Measure;
import io.luminova.validation.rule.value.NumberRange;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Laravel's limits. They measure a number's value only beside a rule for numbers, and otherwise its length. */
public final class LaravelSizeRules {
    private static final Set<String> COMPARING = Set.of("gt", "gte", "lt", "lte");

    private LaravelSizeRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                new RuleDefinition("min", 1, 1, call -> within(call, new NumberRange(call.number(0), null))),
                new RuleDefinition("max", 1, 1, call -> within(call, new NumberRange(null, call.number(0)))),
                new RuleDefinition(
                        "fixed", 1, 1, call -> within(call, new NumberRange(call.number(0), call.number(0)))),
                new RuleDefinition("between", 2, 2, call -> within(call, call.range())),
                new RuleDefinition("gt", 1, 1, call -> compared(call, order -> order > 0)),
                new RuleDefinition("gte", 1, 1, call -> compared(call, order -> order >= 0)),
                new RuleDefinition("lt", 1, 1, call -> compared(call, order -> order < 0)),
                new RuleDefinition("lte", 1, 1, call -> compared(call, order -> order <= 0)));
    }

    /**
     * Whether a rule makes the limits of its field compare values, and not lengths. A comparison such as {@code gt}
     * does so only for itself and the rules after it.
     */
    public static boolean makesNumeric(String rule, boolean notLater) {
        return SizeRules.NUMBERS.contains(rule) || (notLater && COMPARING.contains(rule));
    }

    private static Check within(RuleCall call, NumberRange range) {
        Gauge gauge = Gauge.of(call);
        return new Measuring(gauge, (value, run) -> {
            Decimal size = gauge.size(value, gauge.measure(value, run));
            return size != null && range.contains(size);
        });
    }

    private static Check compared(RuleCall call, IntPredicate wanted) {
        Decimal limit = PhpCasts.number(call.argument(0).text());
        if (limit != null) {
            call.variant("value");
            return (value, run) -> {
                Decimal number = PhpCasts.number(value);
                return number != null && wanted.test(number.compareTo(limit));
            };
        }
        FieldReference reference = call.reference(0);
        boolean declared = call.beside("numeric", "integer", "decimal");
        Gauge gauge = Gauge.of(call);
        return new Measuring(gauge, (value, run) -> {
            Object other = run.read(reference);
            Measure measure = gauge.measure(value, run);
            boolean numbers = PhpCasts.number(value) != null && PhpCasts.number(other) != null;
            boolean texts = Values.text(value) != null && Values.text(other) != null;
            Measure otherMeasure = !numbers && texts && !declared ? Measure.LENGTH : gauge.measure(other, run);
            if (!numbers && !texts && (measure != otherMeasure || measure == Measure.LENGTH)) {
                return false;
            }
            Decimal size = gauge.size(value, measure);
            Decimal otherSize = gauge.size(other, otherMeasure);
            return size != null && otherSize != null && wanted.test(size.compareTo(otherSize));
        });
    }

    private record Measuring(Gauge gauge, Check check) implements Check {
        @Override
        public boolean test(Object value, CheckContext run) {
            return check.test(value, run);
        }

        @Override
        public Measure measureOf(@Nullable Object value, CheckContext run) {
            Measure measure = gauge.measure(value, run);
            // Laravel measures text that is no number by its length. The message still speaks of a value, because a
            // number is what the client must send.
            return measure == Measure.LENGTH && gauge.ofNumbers() ? Measure.VALUE : measure;
        }
    }

    private record Gauge(boolean numeric, boolean ofNumbers, Extensions extensions) {
        static Gauge of(RuleCall call) {
            return new Gauge(
                    call.siblings().stream()
                            .anyMatch(rule -> rule.dialect() != Dialect.APPLICATION
                                    && makesNumeric(
                                            rule.canonicalName(),
                                            rule.offset() <= call.rule().offset())),
                    SizeRules.declaredBy(call.siblings()) == Measure.VALUE,
                    call.extensions());
        }

        Measure measure(@Nullable Object value, CheckContext run) {
            // The type of a Java property says as much as a rule does.
            if ((numeric || (value instanceof Number && run.source() == InputSource.BEAN))
                    && PhpCasts.number(value) != null) {
                return Measure.VALUE;
            }
            if (value == null || value instanceof String) {
                return Measure.LENGTH;
            }
            return Values.count(value) >= 0
                    ? Measure.COUNT
                    : extensions.file(value) != null ? Measure.KILOBYTES : Measure.LENGTH;
        }

        @Nullable
        Decimal size(@Nullable Object value, Measure measure) {
            if (measure == Measure.LENGTH) {
                String text = PhpCasts.text(value);
                return text == null ? null : Decimal.of(text.codePointCount(0, text.length()));
            }
            if (measure == Measure.KILOBYTES && value != null) {
                return UploadRules.kilobytes(Objects.requireNonNull(extensions.file(value)));
            }
            return measure == Measure.COUNT ? Decimal.of(Values.count(value)) : PhpCasts.number(value);
        }
    }
}
