package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.value.Decimal;
import io.luminova.validation.rule.value.FileValue;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Measure;
import io.luminova.validation.rule.value.NumberRange;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Rules that hold a value, a length, a count or a file's size within limits. */
final class SizeRules {
    /** In place of the index of an argument: that side has no limit. */
    private static final int OPEN_END = -1;

    private SizeRules() {}

    static @Nullable RuleDefinition luminova(RuleDefinition rule) {
        return switch (rule.name()) {
            case "min" -> limit(rule, Measure.OPEN, 0, OPEN_END);
            case "max" -> limit(rule, Measure.OPEN, OPEN_END, 0);
            case "fixed" -> limit(rule, Measure.OPEN, 0, 0);
            case "between" -> limit(rule, Measure.OPEN, 0, 1);
            case "minlimit" -> limit(rule, Measure.VALUE, 0, OPEN_END).expects(ValueKind.NUMBER);
            case "maxlimit" -> limit(rule, Measure.VALUE, OPEN_END, 0).expects(ValueKind.NUMBER);
            case "limit" -> limit(rule, Measure.VALUE, 0, 0).expects(ValueKind.NUMBER);
            case "minlength" -> limit(rule, Measure.LENGTH, 0, OPEN_END).expects(ValueKind.TEXT);
            case "maxlength" -> limit(rule, Measure.LENGTH, OPEN_END, 0).expects(ValueKind.TEXT);
            case "length" -> limit(rule, Measure.LENGTH, 0, 0).expects(ValueKind.TEXT);
            case "minsize" -> count(rule, 0, OPEN_END);
            case "maxsize" -> count(rule, OPEN_END, 0);
            case "size" -> count(rule, 0, 0);
            default -> null;
        };
    }

    /** Laravel's limits measure a number's value only beside a rule for numbers, and otherwise its length. */
    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "min", "max", "fixed", "between" -> luminova(rule);
            case "gt" -> compared(rule, Keyword.ABOVE, order -> order > 0);
            case "gte" -> compared(rule, Keyword.MIN, order -> order >= 0);
            case "lt" -> compared(rule, Keyword.BELOW, order -> order < 0);
            case "lte" -> compared(rule, Keyword.MAX, order -> order <= 0);
            default -> null;
        };
    }

    /**
     * Rewrites a limit such as {@code minsize} on text, or {@code minlength} on a list, to the rule for the field's
     * measure. Taken literally, it could never pass.
     */
    static RuleDefinition inMeasure(RuleDefinition limit, Measure measure) {
        boolean ofCount = limit.measured() == Measure.COUNT;
        if (!ofCount && limit.measured() != Measure.LENGTH) {
            return limit;
        }
        String side = limit.schema(Keyword.MAX) == null ? "min" : limit.schema(Keyword.MIN) == null ? "max" : "";
        String name = switch (measure) {
            case LENGTH -> side + "length";
            case COUNT -> side + "size";
            case VALUE -> ofCount ? side + "limit" : limit.name();
            case KILOBYTES -> side.isEmpty() ? "fixed" : side;
            case OPEN -> limit.name();
        };
        return Objects.requireNonNull(luminova(new RuleDefinition(limit.written(), name, Dialect.LUMINOVA)));
    }

    private static RuleDefinition count(RuleDefinition rule, int low, int high) {
        return limit(rule, Measure.COUNT, low, high).expects(ValueKind.LIST).with(Trait.EXPECTS_LIST);
    }

    /** Takes the indexes of the arguments that give the lower and the upper limit. */
    private static RuleDefinition limit(RuleDefinition rule, Measure measure, int low, int high) {
        int arguments = Math.max(low, high) + 1;
        rule.shows(Keyword.MIN, low == OPEN_END ? null : rule.written().word(low));
        rule.shows(Keyword.MAX, high == OPEN_END ? null : rule.written().word(high));
        return rule.measures(measure).judges(Judged.LIMIT).takes(arguments, arguments, call -> {
            boolean whole = measure == Measure.LENGTH || measure == Measure.COUNT;
            String limit = whole ? String.valueOf(call.count(0)) : call.number(0);
            NumberRange range =
                    arguments == 2 ? call.range() : new NumberRange(low == 0 ? limit : null, high == 0 ? limit : null);
            if (measure != Measure.OPEN) {
                return (value, run) -> isWithin(range, measure, value);
            }
            return rule.isLaravel()
                    ? gauged(rule, Gauge.of(rule, call), range)
                    : new Declared(rule, RuleDefinition.declaredBy(call.siblings()), range, call.extensions());
        });
    }

    private static boolean isWithin(NumberRange range, Measure measure, Object value) {
        if (measure == Measure.LENGTH) {
            String text = Values.text(value);
            return text != null && range.contains(text.codePointCount(0, text.length()));
        }
        if (measure == Measure.COUNT) {
            int count = Values.count(value);
            return count >= 0 && range.contains(count);
        }
        return range.containsNumber(value);
    }

    private static Check gauged(RuleDefinition rule, Gauge gauge, NumberRange range) {
        return new Measuring(rule, gauge, (value, run) -> {
            Decimal size = gauge.size(value, gauge.measure(value, run));
            return size != null && range.contains(size);
        });
    }

    private static RuleDefinition compared(RuleDefinition rule, Keyword bound, IntPredicate wanted) {
        String limit = rule.written().word(0);
        if (limit.isEmpty() || Decimal.isNumeric(limit)) {
            rule.measures(Measure.VALUE).shows(bound, limit);
        } else {
            rule.with(Trait.READS_OTHER_FIELD);
        }
        return rule.with(Trait.COMPARES).judges(Judged.LIMIT).takes(1, 1, call -> comparison(rule, call, wanted));
    }

    private static Check comparison(RuleDefinition rule, RuleCall call, IntPredicate wanted) {
        Decimal limit = PhpCasts.number(call.argument(0).text());
        if (limit != null) {
            call.variant("value");
            return (value, run) -> {
                Decimal number = PhpCasts.number(value);
                return number != null && wanted.test(number.compareTo(limit));
            };
        }
        FieldReference reference = call.reference(0);
        boolean declared = call.beside(Measure.VALUE);
        Gauge gauge = Gauge.of(rule, call);
        return new Measuring(rule, gauge, (value, run) -> {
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

    private static String messageFor(RuleDefinition rule, Measure measure) {
        return rule.name() + "." + measure.name().toLowerCase(Locale.ROOT);
    }

    /** One of Luminova's limits that measures what the field's rules declare, or else what each value has. */
    private record Declared(RuleDefinition rule, Measure measure, NumberRange range, Extensions extensions)
            implements Check {
        @Override
        public boolean test(Object value, CheckContext run) {
            Measure settled = settle(value, run);
            if (settled != Measure.KILOBYTES) {
                return isWithin(range, settled, value);
            }
            FileValue file = extensions.file(value);
            return file != null && range.contains(file.kilobytes());
        }

        @Override
        public String messageKey(@Nullable Object value, CheckContext run) {
            return messageFor(rule, settle(value, run));
        }

        private Measure settle(@Nullable Object value, CheckContext run) {
            if (measure != Measure.OPEN) {
                return measure;
            }
            String text = Values.text(value);
            if (text != null) {
                return run.source() != InputSource.BEAN && Decimal.isNumeric(text) ? Measure.VALUE : Measure.LENGTH;
            }
            if (value == null || value instanceof Number) {
                return Measure.VALUE;
            }
            return Values.count(value) >= 0
                    ? Measure.COUNT
                    : extensions.file(value) != null ? Measure.KILOBYTES : Measure.VALUE;
        }
    }

    private record Measuring(RuleDefinition rule, Gauge gauge, Check check) implements Check {
        @Override
        public boolean test(Object value, CheckContext run) {
            return check.test(value, run);
        }

        @Override
        public String messageKey(@Nullable Object value, CheckContext run) {
            Measure measure = gauge.measure(value, run);
            // Laravel measures text that is no number by its length. The message still asks for a number.
            return messageFor(rule, measure == Measure.LENGTH && gauge.ofNumbers() ? Measure.VALUE : measure);
        }
    }

    /** Measures as Laravel does. */
    private record Gauge(boolean numeric, boolean ofNumbers, Extensions extensions) {
        static Gauge of(RuleDefinition rule, RuleCall call) {
            boolean ofNumbers = RuleDefinition.declaredBy(call.siblings()) == Measure.VALUE;
            return new Gauge(rule.isNumericAmong(call.siblings()), ofNumbers, call.extensions());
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
                return Objects.requireNonNull(extensions.file(value)).kilobytes();
            }
            return measure == Measure.COUNT ? Decimal.of(Values.count(value)) : PhpCasts.number(value);
        }
    }
}
