package io.luminova.validation.rule;

import java.time.DateTimeException;
import java.time.chrono.IsoEra;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.Locale;

/** The {@code date} rule. */
final class Dates {
    private static final int MAX_LENGTH = 200;

    private Dates() {}

    static Check check(Call call) {
        DateTimeFormatter format = call.has(0) ? format(call) : null;
        call.variant(format == null ? "" : "format");
        return (value, run) -> {
            String text = Values.text(value);
            if (text == null) {
                return value instanceof Date
                        || (value instanceof TemporalAccessor time
                                && (format != null
                                        || time.isSupported(ChronoField.EPOCH_DAY)
                                        || time.isSupported(ChronoField.INSTANT_SECONDS)));
            }
            return text.length() <= MAX_LENGTH && parses(text, format != null ? format : iso(text));
        };
    }

    private static DateTimeFormatter iso(String text) {
        return text.indexOf('T') < 0 ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_DATE_TIME;
    }

    private static DateTimeFormatter format(Call call) {
        String pattern = call.text(0);
        String letters = pattern.replaceAll("'[^']*'", "");
        if (letters.contains("Y") && !letters.contains("w")) {
            throw call.invalid(
                    "The format is Java's, in which Y is the year of a week. For PHP's Y-m-d write yyyy-MM-dd.");
        }
        try {
            DateTimeFormatterBuilder format = new DateTimeFormatterBuilder().appendPattern(pattern);
            if (letters.contains("y")) {
                // Without an era, strict parsing would leave the year unresolved and let 30 February through.
                format.parseDefaulting(ChronoField.ERA, IsoEra.CE.getValue());
            }
            return format.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw call.invalid("The format is broken: " + e.getMessage() + ".");
        }
    }

    private static boolean parses(String text, DateTimeFormatter format) {
        try {
            TemporalAccessor parsed = format.parse(text);
            // The parts of an incomplete date, such as month 13 under MM/yy, are not checked by parsing.
            for (ChronoField field : ChronoField.values()) {
                if (parsed.isSupported(field)) {
                    field.checkValidValue(parsed.getLong(field));
                }
            }
            return true;
        } catch (DateTimeException | ArithmeticException notADate) {
            return false;
        }
    }
}
