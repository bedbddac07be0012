package io.luminova.validation.rule;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Laravel's limits. They measure a number's value only beside a rule for numbers, and otherwise its length. */
final class LaravelSizeRules {
    private static final Set<String> COMPARING = Set.of("gt", "gte", "lt", "lte");

    private LaravelSizeRules() {}

    static List<Definition> all() {
        return List.of(
                new Definition("min", 1, 1, call -> within(call, new Range(call.number(0), null))),
                new Definition("max", 1, 1, call -> within(call, new Range(null, call.number(0)))),
                new Definition("fixed", 1, 1, call -> within(call, new Range(call.number(0), call.number(0)))),
                new Definition("between", 2, 2, call -> within(call, call.range())),
                new Definition("gt", 1, 1, call -> compared(call, order -> order > 0)),
                new Definition("gte", 1, 1, call -> compared(call, order -> order >= 0)),
                new Definition("lt", 1, 1, call -> compared(call, order -> order < 0)),
                new Definition("lte", 1, 1, call -> compared(call, order -> order <= 0)));
    }

    /**
     * Whether a rule makes the limits of its field compare values, and not lengths. A comparison such as {@code gt}
     * does so only for itself and the rules after it.
     */
    static boolean makesNumeric(String rule, boolean notLater) {
        return SizeRules.NUMBERS.contains(rule) || (notLater && COMPARING.contains(rule));
    }

    private static Check within(Call call, Range range) {
        Gauge gauge = Gauge.of(call);
        return new Measuring(gauge, (value, run) -> {
            Decimal size = gauge.size(value, gauge.measure(value, run));
            return size != null && range.contains(size);
        });
    }

    private static Check compared(Call call, IntPredicate wanted) {
        Decimal limit = Php.number(call.argument(0).text());
        if (limit != null) {
            call.variant("value");
            return (value, run) -> {
                Decimal number = Php.number(value);
                return number != null && wanted.test(number.compareTo(limit));
            };
        }
        Reference reference = call.reference(0);
        boolean declared = call.beside("numeric", "integer", "decimal");
        Gauge gauge = Gauge.of(call);
        return new Measuring(gauge, (value, run) -> {
            Object other = run.read(reference);
            Measure measure = gauge.measure(value, run);
            boolean numbers = Php.number(value) != null && Php.number(other) != null;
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
        public boolean test(Object value, Run run) {
            return check.test(value, run);
        }

        @Override
        public Measure measureOf(@Nullable Object value, Run run) {
            Measure measure = gauge.measure(value, run);
            // Laravel measures text that is no number by its length. The message still speaks of a value, because a
            // number is what the client must send.
            return measure == Measure.LENGTH && gauge.ofNumbers() ? Measure.VALUE : measure;
        }
    }

    private record Gauge(boolean numeric, boolean ofNumbers, Extensions extensions) {
        static Gauge of(Call call) {
            return new Gauge(
                    call.siblings().stream()
                            .anyMatch(rule -> rule.dialect() != Dialect.APPLICATION
                                    && makesNumeric(
                                            rule.canonicalName(),
                                            rule.offset() <= call.rule().offset())),
                    call.measure() == Measure.VALUE,
                    call.extensions());
        }

        Measure measure(@Nullable Object value, Run run) {
            // The type of a Java property says as much as a rule does.
            if ((numeric || (value instanceof Number && run.source() == Source.BEAN)) && Php.number(value) != null) {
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
                String text = Php.text(value);
                return text == null ? null : Decimal.of(text.codePointCount(0, text.length()));
            }
            if (measure == Measure.KILOBYTES && value != null) {
                return UploadRules.kilobytes(Objects.requireNonNull(extensions.file(value)));
            }
            return measure == Measure.COUNT ? Decimal.of(Values.count(value)) : Php.number(value);
        }
    }
}
