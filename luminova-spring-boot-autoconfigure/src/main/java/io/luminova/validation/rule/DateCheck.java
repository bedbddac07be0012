package io.luminova.validation.rule;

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
 */
record DateCheck(
        Function<String, @Nullable TemporalAccessor> reader,
        @Nullable Function<TemporalAccessor, String> writer,
        boolean takesNumbers)
        implements Check {
    static final int MAX_LENGTH = 200;

    @Override
    public boolean test(Object value, ValidationRun run) {
        String text = textOf(value);
        if (text != null) {
            return read(text) != null;
        }
        return value instanceof Date
                || (value instanceof TemporalAccessor time
                        && (formatted()
                                || time.isSupported(ChronoField.EPOCH_DAY)
                                || time.isSupported(ChronoField.INSTANT_SECONDS)));
    }

    boolean formatted() {
        return writer != null;
    }

    @Nullable
    String write(TemporalAccessor time) {
        try {
            return writer == null ? null : writer.apply(time instanceof LocalDate day ? day.atStartOfDay() : time);
        } catch (DateTimeException incomplete) {
            return null;
        }
    }

    @Nullable
    String textOf(Object value) {
        return takesNumbers && value instanceof Number ? PhpCasts.text(value) : Values.text(value);
    }

    @Nullable
    TemporalAccessor read(String text) {
        return text.length() <= MAX_LENGTH ? reader.apply(text) : null;
    }
}
