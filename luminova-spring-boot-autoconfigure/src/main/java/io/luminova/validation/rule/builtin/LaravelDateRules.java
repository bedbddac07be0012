package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.DateCheck;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.syntax.PhpDateFormat;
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
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Laravel's rules for dates and times. A moment without a zone is one of the JVM's zone. */
public final class LaravelDateRules {
    private static final Pattern FIELD = Pattern.compile("[\\p{L}_][\\p{L}\\w.*\\\\-]*|\\d{1,3}");
    private static final List<String> REGIONS = List.of(
            "africa",
            "america",
            "antarctica",
            "arctic",
            "asia",
            "atlantic",
            "australia",
            "europe",
            "indian",
            "pacific",
            "utc");

    private LaravelDateRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                RuleDefinition.of("date", new DateCheck(WrittenDates::date, null, false)),
                new RuleDefinition("date_format", 1, RuleDefinition.ANY, LaravelDateRules::formatted),
                compared("after", order -> order > 0),
                compared("after_or_equal", order -> order >= 0),
                compared("before", order -> order < 0),
                compared("before_or_equal", order -> order <= 0),
                compared("date_equals", order -> order == 0),
                new RuleDefinition("timezone", 0, 2, LaravelDateRules::timezone));
    }

    /** Whether the argument of a comparison is another field, and no date. */
    public static boolean namesField(String argument) {
        return FIELD.matcher(argument).matches() && moment(argument, null, now()) == null;
    }

    private static Check formatted(RuleCall call) {
        List<PhpDateFormat> formats;
        try {
            formats = call.words(0).stream().map(PhpDateFormat::new).toList();
        } catch (IllegalArgumentException e) {
            throw call.invalid(String.valueOf(e.getMessage()));
        }
        return new DateCheck(
                text -> formats.stream()
                        .map(format -> format.parse(text))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                formats.get(0)::write,
                true);
    }

    private static RuleDefinition compared(String name, IntPredicate wanted) {
        return new RuleDefinition(name, 1, 1, call -> {
            DateCheck format = formatBeside(call);
            String argument = call.text(0).strip();
            FieldReference other = namesField(argument) ? call.reference(0) : null;
            if (other == null && moment(argument, format, now()) == null) {
                throw call.invalid(
                        "'" + argument + "' is neither a field nor a date such as 2031-03-09, today or -18 years.");
            }
            return (value, run) -> {
                ZonedDateTime now = now();
                Instant moment = moment(value, format, now);
                Object given = other == null ? argument : run.read(other);
                Instant limit = moment(given, format, now);
                if (moment == null || limit != null) {
                    return moment != null && wanted.test(moment.compareTo(limit));
                }
                // To Laravel every date is later than none, and under a format a missing field sets no limit.
                return format != null ? Values.isEmpty(given) : wanted.test(1);
            };
        });
    }

    private static ZonedDateTime now() {
        return ZonedDateTime.now(ZoneId.systemDefault());
    }

    /** To the second. Null if the value is no date. */
    private static @Nullable Instant moment(@Nullable Object value, @Nullable DateCheck format, ZonedDateTime now) {
        TemporalAccessor time = value == null ? null : temporal(value, format, now);
        try {
            return time == null ? null : instant(time, now).truncatedTo(ChronoUnit.SECONDS);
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

    /** A time alone is one of today. Any other missing part is the first that it can be. */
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

    private static Check timezone(RuleCall call) {
        if (call.arguments().size() > 1) {
            throw call.invalid("Java does not know which zones a country has. List them with in.");
        }
        String group = call.choice(
                0,
                "all",
                Stream.concat(Stream.of("all", "all_with_bc"), REGIONS.stream()).toArray(String[]::new));
        List<String> regions = group.equals("all") ? REGIONS : List.of(group);
        Set<String> zones = ZoneId.getAvailableZoneIds().stream()
                .filter(zone ->
                        group.equals("all_with_bc") || regions.contains(zone.split("/", 2)[0].toLowerCase(Locale.ROOT)))
                .collect(Collectors.toSet());
        return (value, run) -> zones.contains(value instanceof ZoneId zone ? zone.getId() : Values.text(value));
    }

    /** The field's rule that names a format of dates, if it has one. */
    private static @Nullable DateCheck formatBeside(RuleCall call) {
        return call.siblings().stream()
                .filter(sibling -> (sibling.is("date") || sibling.is("date_format"))
                        && !sibling.arguments().isEmpty())
                .map(sibling -> (DateCheck) RuleCatalog.compile(sibling, call.of(sibling)))
                .findFirst()
                .orElse(null);
    }
}
