package io.luminova.validation.rule;

import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes Java's dates, and the text that a reader can read.
 *
 * @param reader gives null for text that is no date
 * @param formatted whether the rule names a format, which may also be that of a time or a month
 * @param takesNumbers whether a number is read as its digits, as the year 2031 is
 */
record DateCheck(Function<String, @Nullable TemporalAccessor> reader, boolean formatted, boolean takesNumbers)
        implements Check {
    static final int MAX_LENGTH = 200;

    @Override
    public boolean test(Object value, Run run) {
        String text = textOf(value);
        if (text != null) {
            return read(text) != null;
        }
        return value instanceof Date
                || (value instanceof TemporalAccessor time
                        && (formatted
                                || time.isSupported(ChronoField.EPOCH_DAY)
                                || time.isSupported(ChronoField.INSTANT_SECONDS)));
    }

    @Nullable
    String textOf(Object value) {
        return takesNumbers && value instanceof Number ? Php.text(value) : Values.text(value);
    }

    @Nullable
    TemporalAccessor read(String text) {
        return text.length() <= MAX_LENGTH ? reader.apply(text) : null;
    }
}
