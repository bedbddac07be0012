package io.luminova.validation.rule.syntax;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.SignStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A format in the letters of PHP's date(), which a text must fit to the character. */
public final class PhpDateFormat {
    private static final int FIRST_TWO_DIGIT_YEAR = 1970;

    private final DateTimeFormatter formatter;
    /** Whether each value has only one spelling. If so, writing a parsed value back reveals a surplus leading zero. */
    private final boolean oneSpelling;

    /** Throws IllegalArgumentException for a letter that PHP cannot read either. */
    public PhpDateFormat(String format) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        StringBuilder letters = new StringBuilder();
        int i = 0;
        while (i < format.length()) {
            char c = format.charAt(i++);
            if (c == '\\' && i < format.length()) {
                builder.appendLiteral(format.charAt(i++));
            } else {
                append(builder, c);
                letters.append(c);
            }
        }
        if (letters.indexOf("U") >= 0) {
            builder.parseDefaulting(ChronoField.NANO_OF_SECOND, 0);
        }
        formatter = builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
        oneSpelling = letters.chars().noneMatch(c -> "eTS".indexOf(c) >= 0);
    }

    private static DateTimeFormatterBuilder append(DateTimeFormatterBuilder format, char letter) {
        return switch (letter) {
            case 'Y' -> format.appendValue(ChronoField.YEAR, 4);
            case 'y' -> format.appendValueReduced(ChronoField.YEAR, 2, 2, FIRST_TWO_DIGIT_YEAR);
            case 'm' -> format.appendPattern("MM");
            case 'n' -> format.appendPattern("M");
            case 'M' -> format.appendPattern("MMM");
            case 'F' -> format.appendPattern("MMMM");
            case 'd' -> format.appendPattern("dd");
            case 'j' -> format.appendPattern("d");
            case 'S' -> format.appendPattern("['st']['nd']['rd']['th']");
            case 'D' -> format.appendPattern("EEE");
            case 'l' -> format.appendPattern("EEEE");
            case 'H' -> format.appendPattern("HH");
            case 'G' -> format.appendPattern("H");
            case 'h' -> format.appendPattern("hh");
            case 'g' -> format.appendPattern("h");
            case 'i' -> format.appendPattern("mm");
            case 's' -> format.appendPattern("ss");
            case 'v' -> format.appendPattern("SSS");
            case 'u' -> format.appendPattern("SSSSSS");
            case 'a' -> format.appendText(ChronoField.AMPM_OF_DAY, Map.of(0L, "am", 1L, "pm"));
            case 'A' -> format.appendText(ChronoField.AMPM_OF_DAY, Map.of(0L, "AM", 1L, "PM"));
            case 'O' -> format.appendOffset("+HHMM", "+0000");
            case 'P' -> format.appendOffset("+HH:MM", "+00:00");
            case 'p' -> format.appendOffset("+HH:MM", "Z");
            case 'e', 'T' -> format.appendZoneText(TextStyle.SHORT);
            case 'U' -> format.appendValue(ChronoField.INSTANT_SECONDS, 1, 12, SignStyle.NORMAL);
            case 'c' ->
                throw new IllegalArgumentException("PHP cannot read the letter c either. Write Y-m-d\\TH:i:sP.");
            case 'r', 'N', 'w', 'W', 'o', 't', 'L', 'B', 'I', 'Z', 'z', 'x', 'X', '!', '?', '*', '#', '+' ->
                throw new IllegalArgumentException("A date cannot be checked by the letter " + letter
                        + ". For the character itself write \\" + letter + ".");
            default -> format.appendLiteral(letter);
        };
    }

    public String write(TemporalAccessor time) {
        // For the letter S the formatter writes all four English endings, which are replaced by the right one.
        int day = time.isSupported(ChronoField.DAY_OF_MONTH) ? time.get(ChronoField.DAY_OF_MONTH) : 0;
        String ending = List.of("th", "st", "nd", "rd").get(day / 10 == 1 || day % 10 > 3 ? 0 : day % 10);
        return formatter.format(time).replace("stndrdth", ending);
    }

    /** Null if the text does not fit, or names a day or time that does not exist. */
    public @Nullable TemporalAccessor parse(String text) {
        TemporalAccessor parsed = WrittenDates.parse(text, formatter);
        if (parsed == null || !oneSpelling) {
            return parsed;
        }
        try {
            return formatter
                            .format(formatter.parseUnresolved(text, new ParsePosition(0)))
                            .equals(text)
                    ? parsed
                    : null;
        } catch (DateTimeException outOfRange) {
            return null;
        }
    }
}
