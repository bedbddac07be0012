package io.luminova.validation.rule.syntax;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a moment that is given from now: today, tomorrow noon, -18 years, 2 weeks ago, first day of next month. */
public final class RelativeDates {
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "sec",
            ChronoUnit.SECONDS,
            "second",
            ChronoUnit.SECONDS,
            "min",
            ChronoUnit.MINUTES,
            "minute",
            ChronoUnit.MINUTES,
            "hour",
            ChronoUnit.HOURS,
            "day",
            ChronoUnit.DAYS,
            "week",
            ChronoUnit.WEEKS,
            "month",
            ChronoUnit.MONTHS,
            "year",
            ChronoUnit.YEARS);

    private static final Pattern PHRASE = Pattern.compile(" *(?:(?<word>now|today|midnight|noon|tomorrow|yesterday)"
            + "|(?<edge>first|last) day of"
            + "|(?<count>[+-]? *\\d{1,4}|next|last|this) *(?<unit>second|sec|minute|min|hour|day|week|month|year)s?(?<ago> ago)?"
            + "|(?:(?<which>next|last|this) )?(?<weekday>(?:mon|tues|wednes|thurs|fri|satur|sun)day)"
            + "|(?<hour>[01]?\\d|2[0-3]):(?<minute>[0-5]\\d)(?::(?<second>[0-5]\\d))?)(?!\\w) *");

    private RelativeDates() {}

    /** Null if the text is no such phrase. */
    public static @Nullable ZonedDateTime from(ZonedDateTime now, String text) {
        Matcher phrase = PHRASE.matcher(text.toLowerCase(Locale.ROOT));
        ZonedDateTime moment = now;
        String edge = null;
        int at = 0;
        do {
            if (!phrase.region(at, phrase.regionEnd()).lookingAt()) {
                return null;
            }
            edge = phrase.group("edge") != null ? phrase.group("edge") : edge;
            moment = moved(moment, phrase);
            at = phrase.end();
        } while (at < phrase.regionEnd());
        return edge == null
                ? moment
                : moment.with(
                        edge.equals("first")
                                ? TemporalAdjusters.firstDayOfMonth()
                                : TemporalAdjusters.lastDayOfMonth());
    }

    private static ZonedDateTime moved(ZonedDateTime moment, Matcher phrase) {
        ZonedDateTime midnight = moment.truncatedTo(ChronoUnit.DAYS);
        if (phrase.group("unit") != null) {
            long count = count(phrase.group("count"));
            return moment.plus(
                    phrase.group("ago") == null ? count : -count,
                    Objects.requireNonNull(UNITS.get(phrase.group("unit"))));
        }
        if (phrase.group("weekday") != null) {
            DayOfWeek day = DayOfWeek.valueOf(phrase.group("weekday").toUpperCase(Locale.ROOT));
            int direction = count(Objects.requireNonNullElse(phrase.group("which"), "this"));
            return midnight.with(
                    direction < 0
                            ? TemporalAdjusters.previous(day)
                            : direction > 0 ? TemporalAdjusters.next(day) : TemporalAdjusters.nextOrSame(day));
        }
        if (phrase.group("hour") != null) {
            return moment.with(LocalTime.of(
                    count(phrase.group("hour")),
                    count(phrase.group("minute")),
                    count(Objects.requireNonNullElse(phrase.group("second"), "0"))));
        }
        return switch (Objects.requireNonNullElse(phrase.group("word"), "now")) {
            case "today", "midnight" -> midnight;
            case "noon" -> moment.with(LocalTime.NOON);
            case "tomorrow" -> midnight.plusDays(1);
            case "yesterday" -> midnight.minusDays(1);
            default -> moment;
        };
    }

    private static int count(String written) {
        return switch (written) {
            case "next" -> 1;
            case "last" -> -1;
            case "this" -> 0;
            default -> Integer.parseInt(written.replace(" ", ""));
        };
    }
}
