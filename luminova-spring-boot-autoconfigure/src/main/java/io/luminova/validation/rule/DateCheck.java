package io.luminova.validation.rule;

import io.luminova.validation.rule.syntax.WrittenDates;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes Java's dates, and the text that a reader can read.
 *
 * @param reader gives null for text that is no date
 * @param writer for the format that the rule names, which may also be that of a time or a month. Null if it names none
 * @param takesNumbers whether a number is read as its digits, as the year 2031 is
 * @param visitor knows the locale, for a reader that guesses the order of day and month. Null for any other
 */
public record DateCheck(
        Function<String, @Nullable TemporalAccessor> reader,
        @Nullable Function<TemporalAccessor, String> writer,
        boolean takesNumbers,
        @Nullable Extensions visitor)
        implements Check {
    /** The key of the message for a date that its sender may have meant otherwise. */
    public static final String AMBIGUOUS = "ambiguous_date";

    @Override
    public boolean test(Object value, CheckContext run) {
        String text = textOf(value);
        if (text != null) {
            return read(text) != null && !isAmbiguous(text);
        }
        return value instanceof Date
                || (value instanceof TemporalAccessor time
                        && (formatted()
                                || time.isSupported(ChronoField.EPOCH_DAY)
                                || time.isSupported(ChronoField.INSTANT_SECONDS)));
    }

    public boolean formatted() {
        return writer != null;
    }

    public @Nullable String write(TemporalAccessor time) {
        try {
            return writer == null ? null : writer.apply(time instanceof LocalDate day ? day.atStartOfDay() : time);
        } catch (DateTimeException incomplete) {
            return null;
        }
    }

    public @Nullable String textOf(Object value) {
        return takesNumbers && value instanceof Number ? PhpCasts.text(value) : Values.text(value);
    }

    public @Nullable TemporalAccessor read(String text) {
        return text.length() <= WrittenDates.MAX_LENGTH ? reader.apply(text) : null;
    }

    @Override
    public @Nullable String messageKey(@Nullable Object value, CheckContext run) {
        return isAmbiguous(Values.text(value)) ? AMBIGUOUS : null;
    }

    private boolean isAmbiguous(@Nullable String text) {
        return visitor != null && text != null && WrittenDates.isAmbiguous(text, visitor.locale());
    }
}
