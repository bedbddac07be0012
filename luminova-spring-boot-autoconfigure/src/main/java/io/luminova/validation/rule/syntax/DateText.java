package io.luminova.validation.rule.syntax;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.time.temporal.TemporalQuery;
import java.util.Calendar;
import java.util.Date;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Text that a date rule has accepted, with what the rule read in it. */
public final class DateText {
    private static final Map<Class<?>, TemporalQuery<?>> TYPES = Map.of(
            LocalDate.class, LocalDate::from,
            LocalDateTime.class, DateText::dateTime,
            LocalTime.class, LocalTime::from,
            OffsetTime.class, OffsetTime::from,
            OffsetDateTime.class, parsed -> ZonedDateTime.from(parsed).toOffsetDateTime(),
            ZonedDateTime.class, ZonedDateTime::from,
            Instant.class, Instant::from,
            YearMonth.class, YearMonth::from,
            MonthDay.class, MonthDay::from,
            Year.class, Year::from);

    private final String text;
    private final TemporalAccessor parsed;

    public DateText(String text, TemporalAccessor parsed) {
        this.text = text;
        this.parsed = parsed;
    }

    /** Reads text in one of the usual spellings. Null if it is in none. */
    public static @Nullable DateText of(String text) {
        TemporalAccessor parsed = text.length() > WrittenDates.MAX_LENGTH ? null : WrittenDates.date(text);
        return parsed == null ? null : new DateText(text, parsed);
    }

    /** The text as it was sent. */
    public String text() {
        return text;
    }

    /**
     * The date as a class of {@code java.time}. Null for any other class, and
     * where the text lacks a part that the class needs, such as the zone of an {@link Instant}.
     */
    public <T> @Nullable T as(Class<T> type) {
        try {
            TemporalQuery<?> query = TYPES.get(type);
            return query == null ? null : type.cast(parsed.query(query));
        } catch (DateTimeException | ArithmeticException | IllegalArgumentException incomplete) {
            return null;
        }
    }

    /** The moment, in the given zone unless the text names one. Null if the text has no day. */
    public @Nullable ZonedDateTime in(ZoneId zone) {
        ZonedDateTime zoned = as(ZonedDateTime.class);
        Instant instant = as(Instant.class);
        LocalDateTime local = as(LocalDateTime.class);
        return zoned != null
                ? zoned
                : instant != null ? instant.atZone(zone) : local == null ? null : local.atZone(zone);
    }

    /** Whether the text says more than a class holds, such as a zone for a {@link LocalDateTime}. A day may start at midnight. */
    public boolean exceeds(Class<?> type) {
        LocalTime time = parsed.query(TemporalQueries.localTime());
        boolean timed = time != null && !time.equals(LocalTime.MIDNIGHT);
        boolean zoned = parsed.query(TemporalQueries.zone()) != null;
        boolean day = parsed.isSupported(ChronoField.DAY_OF_MONTH);
        // Laravel's date reads 2031-03 as the first of the month.
        boolean laterDay = day && parsed.get(ChronoField.DAY_OF_MONTH) > 1;
        return (type == LocalDate.class && timed)
                || (type == LocalDateTime.class && zoned)
                || (type == LocalTime.class && (zoned || day))
                || (type == OffsetTime.class && day)
                || (type == YearMonth.class && (timed || laterDay))
                || (type == MonthDay.class && (timed || parsed.isSupported(ChronoField.YEAR)))
                || (type == Year.class && parsed.isSupported(ChronoField.MONTH_OF_YEAR))
                || ((type == Date.class || type == Calendar.class)
                        && time != null
                        && time.toNanoOfDay() % 1_000_000 != 0);
    }

    /** A day without any time starts at midnight. Half a time, such as 8:15 without am or pm, is not guessed at. */
    private static LocalDateTime dateTime(TemporalAccessor parsed) {
        boolean timed =
                Stream.of(ChronoField.values()).anyMatch(field -> field.isTimeBased() && parsed.isSupported(field));
        return LocalDate.from(parsed).atTime(timed ? LocalTime.from(parsed) : LocalTime.MIDNIGHT);
    }

    @Override
    public String toString() {
        return text;
    }
}
