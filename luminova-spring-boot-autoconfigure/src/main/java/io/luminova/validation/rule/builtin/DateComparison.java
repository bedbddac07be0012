package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.DateCheck;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.syntax.RelativeDates;
import io.luminova.validation.rule.syntax.WrittenDates;
import io.luminova.validation.rule.value.Values;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Date;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The check of {@code after} and its kin. Each field is read in its own format, and without a zone in the JVM's. Parts of
 * a second count only where a field with a format is compared with another.
 */
final class DateComparison implements Check {
    private static final Pattern FIELD = Pattern.compile("[\\p{L}_][\\p{L}\\w.*\\\\-]*|\\d{1,3}");

    private final IntPredicate wanted;
    private final Extensions extensions;
    private final String argument;
    private final @Nullable FieldReference other;
    private final @Nullable DateCheck format;
    private final @Nullable DateCheck limitFormat;

    DateComparison(RuleCall call, IntPredicate wanted) {
        this.wanted = wanted;
        extensions = call.extensions();
        argument = call.text(0).strip();
        other = namesField(argument) ? call.reference(0) : null;
        format = formatOf(call.datesOf(call.siblings()));
        DateCheck ofOther = other == null ? null : call.datesOf(other.rules());
        limitFormat = ofOther == null ? format : formatOf(ofOther);
        if (other == null && moment(argument, format, now()) == null) {
            throw call.invalid(
                    "'" + argument + "' is neither a field nor a date such as 2031-03-09, today or -18 years.");
        }
    }

    private static @Nullable DateCheck formatOf(@Nullable DateCheck dates) {
        return dates != null && dates.formatted() ? dates : null;
    }

    /** Whether the argument of a comparison is another field, and no date. */
    static boolean namesField(String argument) {
        return FIELD.matcher(argument).matches() && moment(argument, null, now()) == null;
    }

    @Override
    public boolean test(Object value, CheckContext run) {
        ZonedDateTime now = now();
        Instant moment = moment(value, format, now);
        if (moment == null || messageKey(value, run) != null) {
            return false;
        }
        Object given = other == null ? argument : run.read(other);
        Instant limit = moment(given, limitFormat, now);
        if (limit != null) {
            ChronoUnit unit = other != null && format != null ? ChronoUnit.NANOS : ChronoUnit.SECONDS;
            return wanted.test(moment.truncatedTo(unit).compareTo(limit.truncatedTo(unit)));
        }
        // To Laravel every date is later than none, and under a format a missing field sets no limit.
        return format != null ? Values.isEmpty(given) : wanted.test(1);
    }

    @Override
    public @Nullable String messageKey(@Nullable Object value, CheckContext run) {
        if (isAmbiguous(value, format)) {
            return DateCheck.AMBIGUOUS;
        }
        return other != null && isAmbiguous(run.read(other), limitFormat) ? "ambiguous_other_date" : null;
    }

    private boolean isAmbiguous(@Nullable Object value, @Nullable DateCheck in) {
        String text = Values.text(value);
        return text != null
                && WrittenDates.isAmbiguous(text, extensions.locale())
                && (in == null || in.read(text) == null);
    }

    private static ZonedDateTime now() {
        return ZonedDateTime.now(ZoneId.systemDefault());
    }

    /** Null if the value is no date. */
    private static @Nullable Instant moment(@Nullable Object value, @Nullable DateCheck format, ZonedDateTime now) {
        TemporalAccessor time = value == null ? null : temporal(value, format, now);
        try {
            return time == null ? null : instant(time, now).plusNanos(part(time, ChronoField.NANO_OF_SECOND, 0));
        } catch (DateTimeException | ArithmeticException outOfRange) {
            return null;
        }
    }

    @SuppressWarnings("JavaUtilDate") // toInstant() throws on a java.sql.Date.
    private static @Nullable TemporalAccessor temporal(Object value, @Nullable DateCheck format, ZonedDateTime now) {
        if (value instanceof Date date) {
            return Instant.ofEpochMilli(date.getTime());
        }
        String text = format != null ? format.textOf(value) : Values.text(value);
        if (text == null || text.length() > WrittenDates.MAX_LENGTH) {
            return value instanceof TemporalAccessor time ? time : null;
        }
        return Stream.<Supplier<@Nullable TemporalAccessor>>of(
                        () -> format == null ? null : format.read(text),
                        () -> WrittenDates.iso(text),
                        () -> WrittenDates.date(text),
                        () -> WrittenDates.time(text, now.toLocalDate()),
                        () -> RelativeDates.from(now, text))
                .map(Supplier::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** To the second. A time alone is one of today. Any other missing part is the first that it can be. */
    private static Instant instant(TemporalAccessor time, ZonedDateTime now) {
        if (time.isSupported(ChronoField.INSTANT_SECONDS)) {
            return Instant.ofEpochSecond(time.getLong(ChronoField.INSTANT_SECONDS));
        }
        boolean dated = Stream.of(ChronoField.YEAR, ChronoField.MONTH_OF_YEAR, ChronoField.DAY_OF_MONTH)
                .anyMatch(time::isSupported);
        LocalDate day = dated
                ? LocalDate.of(
                        part(time, ChronoField.YEAR, now.getYear()),
                        part(time, ChronoField.MONTH_OF_YEAR, 1),
                        part(time, ChronoField.DAY_OF_MONTH, 1))
                : now.toLocalDate();
        return day.atTime(
                        part(time, ChronoField.HOUR_OF_DAY, part(time, ChronoField.HOUR_OF_AMPM, 0)),
                        part(time, ChronoField.MINUTE_OF_HOUR, 0),
                        part(time, ChronoField.SECOND_OF_MINUTE, 0))
                .atZone(Objects.requireNonNullElse(time.query(TemporalQueries.zone()), now.getZone()))
                .toInstant();
    }

    private static int part(TemporalAccessor time, ChronoField field, int fallback) {
        return time.isSupported(field) ? time.get(field) : fallback;
    }
}
