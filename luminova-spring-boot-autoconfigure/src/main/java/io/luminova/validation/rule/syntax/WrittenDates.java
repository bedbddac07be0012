package io.luminova.validation.rule.syntax;

import io.luminova.validation.rule.value.Values;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a date without a given format, in the common ones of the spellings that PHP's strtotime knows. */
public final class WrittenDates {
    /** No longer text is read as a date. */
    public static final int MAX_LENGTH = 200;

    private static final String YEAR = "(?<year>\\d{4})";
    private static final String MONTH = "(?<month>\\d\\d?)";
    private static final String NAME = "(?<month>[a-z]{3,9})\\.?";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String FIRST_DAY = "(?<day>)";
    private static final String TIME =
            "(?<hour>\\d\\d?)(?::(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?:\\.(?<fraction>\\d{1,9})\\d*)?)?|(?= ?[ap]m))"
                    + "(?: ?(?<half>[ap])m)?(?: ?(?<zone>(?:GMT)?[+-]\\d\\d(?::?\\d\\d)?|[a-z][a-z/_]*))?";

    private static final Pattern TIME_ALONE = Pattern.compile(TIME, Pattern.CASE_INSENSITIVE);

    /** With slashes the month comes first, as in America, and with points or hyphens the day. */
    private static final List<Pattern> DATES = Stream.of(
                    YEAR + "-" + MONTH + "-" + DAY,
                    YEAR + "/" + MONTH + "/" + DAY,
                    YEAR + "(?<month>\\d\\d)(?<day>\\d\\d)",
                    YEAR + "-(?<month>\\d\\d)" + FIRST_DAY,
                    YEAR + "-" + NAME + "-" + DAY,
                    MONTH + "/" + DAY + "/(?<year>\\d{4}|\\d\\d)",
                    DAY + "[.-]" + MONTH + "[.-]" + YEAR,
                    "(?<year>\\d\\d)-" + MONTH + "-" + DAY,
                    DAY + "[ .-]*" + NAME + "[ -]*(?<year>\\d{4}|\\d\\d)",
                    NAME + "[ -]*" + DAY + "[, -]+" + YEAR,
                    NAME + " " + YEAR + FIRST_DAY)
            .map(date -> Pattern.compile(
                    "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?" + date + "(?:(?:T|,? +)" + TIME + ")?",
                    Pattern.CASE_INSENSITIVE))
            .toList();

    /** Dates that start with what is read as the month, or as a year of two digits, and that could be a day. */
    private static final Pattern STARTING_LIKE_A_DAY = Pattern.compile(
            "\\s*+(?:[a-zA-Z]++,? )?(?:(\\d\\d?)/(0?\\d|1[012])/|(0[1-9]|[12]\\d|3[01])-\\d\\d?-(\\d\\d)(?!\\d))");

    private WrittenDates() {}

    /** Whether {@link #date} reads another day than was meant if the locale writes the day first, as in 09/03/2031. */
    public static boolean isAmbiguous(String text, @Nullable Locale locale) {
        Matcher parts = STARTING_LIKE_A_DAY.matcher(text);
        if (locale == null || text.length() > MAX_LENGTH || !parts.lookingAt() || date(text) == null) {
            return false;
        }
        int first = parts.group(1) != null ? 1 : 3;
        String usual = DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                FormatStyle.SHORT, null, IsoChronology.INSTANCE, locale);
        return Integer.parseInt(parts.group(first)) != Integer.parseInt(parts.group(first + 1))
                && usual.indexOf('d') < usual.indexOf('M');
    }

    /** A LocalDate, LocalDateTime or ZonedDateTime, or null. */
    public static @Nullable TemporalAccessor date(String text) {
        for (Pattern spelling : DATES) {
            Matcher parts = spelling.matcher(text.strip());
            if (parts.matches()) {
                return resolve(parts, () -> {
                    int year = number(parts, "year", 0);
                    int century = parts.group("year").length() > 2 ? 0 : year < 70 ? 2000 : 1900;
                    // There was no year 0.
                    ChronoField.YEAR_OF_ERA.checkValidValue(century + year);
                    return LocalDate.of(century + year, month(parts.group("month")), number(parts, "day", 1));
                });
            }
        }
        return null;
    }

    /** A time of day alone, on the given day. */
    public static @Nullable TemporalAccessor time(String text, LocalDate day) {
        Matcher parts = TIME_ALONE.matcher(text.strip());
        return parts.matches() ? resolve(parts, () -> day) : null;
    }

    private static @Nullable TemporalAccessor resolve(Matcher parts, Supplier<LocalDate> date) {
        try {
            if (parts.group("hour") == null) {
                return date.get();
            }
            int hour = number(parts, "hour", 0);
            if (parts.group("half") != null) {
                hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                        + (parts.group("half").equalsIgnoreCase("p") ? 12 : 0);
            }
            int nanos = Integer.parseInt((Objects.toString(parts.group("fraction"), "") + "000000000").substring(0, 9));
            LocalDateTime local =
                    date.get().atTime(hour, number(parts, "minute", 0), number(parts, "second", 0), nanos);
            String zone = parts.group("zone");
            return zone == null
                    ? local
                    : local.atZone(
                            ZoneId.of(zone.contains("/") ? zone : zone.toUpperCase(Locale.ROOT), ZoneId.SHORT_IDS));
        } catch (DateTimeException noSuchDate) {
            return null;
        }
    }

    private static int number(Matcher parts, String group, int fallback) {
        String digits = parts.group(group);
        return digits == null || digits.isEmpty() ? fallback : Integer.parseInt(digits);
    }

    private static int month(String written) {
        String name = written.toUpperCase(Locale.ROOT);
        return Stream.of(Month.values())
                .filter(month -> month.name().equals(name)
                        || ((name.length() == 3 || name.equals("SEPT"))
                                && month.name().startsWith(name)))
                .map(Month::getValue)
                .findFirst()
                .orElseGet(() -> Values.index(name));
    }

    /** RFC 3339 and SQL put a space in place of the T. */
    public static @Nullable TemporalAccessor iso(String text) {
        String joined = text.replace(' ', 'T');
        return parse(
                joined, joined.indexOf('T') < 0 ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_DATE_TIME);
    }

    public static @Nullable TemporalAccessor parse(String text, DateTimeFormatter format) {
        try {
            TemporalAccessor parsed = format.parse(text);
            // The parts of an incomplete date, such as month 13 under MM/yy, are not checked by parsing.
            for (ChronoField field : ChronoField.values()) {
                if (parsed.isSupported(field)) {
                    field.checkValidValue(parsed.getLong(field));
                }
            }
            if (parsed.isSupported(ChronoField.MONTH_OF_YEAR)
                    && parsed.isSupported(ChronoField.DAY_OF_MONTH)
                    && parsed.get(ChronoField.DAY_OF_MONTH)
                            > Month.of(parsed.get(ChronoField.MONTH_OF_YEAR)).maxLength()) {
                return null;
            }
            return parsed;
        } catch (DateTimeException | ArithmeticException notADate) {
            return null;
        }
    }
}
