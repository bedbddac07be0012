package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.DateCheck;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.syntax.PhpDateFormat;
import io.luminova.validation.rule.syntax.WrittenDates;
import io.luminova.validation.rule.value.Values;
import java.time.ZoneId;
import java.time.chrono.IsoEra;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rules for dates and times. */
final class DateRules {
    /** Formats that Java takes, but reads otherwise than their authors mean, each with what to tell them. */
    private static final List<Map.Entry<String, String>> MISTAKES = List.of(
            Map.entry("^(?!.*w).*Y", "Y is the year of a week. For PHP's Y-m-d write yyyy-MM-dd."),
            Map.entry(
                    "^(?=.*m)((?!.*[HhKk]).*[yud]|(?!.*[ML])(?=.*d).*[yu])",
                    "mm is the minute. For the month write MM."),
            Map.entry("^(?=.*[ML]).*D", "DD is the day of the year. For the day of the month write dd."),
            Map.entry("[HhKk]:M", "MM is the month. For the minute write mm."),
            Map.entry("^(?!.*s).*m:S", "SS is a fraction of a second. For the second write ss."));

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

    private static final Map<List<String>, String> SCHEMA_FORMATS =
            Map.of(List.of("Y-m-d"), "date", List.of("Y-m-d\\TH:i:sP"), "date-time");

    private DateRules() {}

    static @Nullable RuleDefinition luminova(RuleDefinition rule) {
        return switch (rule.name()) {
            case "date" -> date(rule);
            default -> null;
        };
    }

    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "date" ->
                reading(rule.takes(0, 0, DateRules::written), ValueKind.TEXT).with(Trait.IGNORES_ARGUMENTS);
            case "date_format" ->
                reading(rule.takes(1, RuleDefinition.ANY, DateRules::formatted), ValueKind.CHARACTERS)
                        .shows(Keyword.FORMAT, SCHEMA_FORMATS.get(rule.written().words()));
            case "after" -> compared(rule, order -> order > 0);
            case "after_or_equal" -> compared(rule, order -> order >= 0);
            case "before" -> compared(rule, order -> order < 0);
            case "before_or_equal" -> compared(rule, order -> order <= 0);
            case "date_equals" -> compared(rule, order -> order == 0);
            case "timezone" -> rule.takes(0, 2, DateRules::timezone).expects(ValueKind.TEXT);
            default -> null;
        };
    }

    private static RuleDefinition reading(RuleDefinition rule, ValueKind kind) {
        return rule.expects(kind).with(Trait.READS_DATE).judges(Judged.SPELLING);
    }

    private static RuleDefinition date(RuleDefinition rule) {
        if (rule.written().first() == null) {
            // It takes a day with or without a time, so neither "date" nor "date-time" fits. Without an example,
            // Swagger UI would make up a value from the pattern, such as month 47.
            rule.shows(Keyword.PATTERN, "^[+-]?[0-9]{4,}-[0-9]{2}-[0-9]{2}([T ].+)?$");
            rule.shows(Keyword.EXAMPLE, "2030-01-31");
        } else if (Set.of("yyyy-MM-dd", "uuuu-MM-dd").contains(rule.written().first())) {
            rule.shows(Keyword.FORMAT, "date");
        }
        return reading(rule.takes(0, 1, DateRules::isoOrFormatted), ValueKind.TEXT);
    }

    private static Check written(RuleCall call) {
        return new DateCheck(WrittenDates::date, null, false, call.extensions());
    }

    private static RuleDefinition compared(RuleDefinition rule, IntPredicate wanted) {
        if (DateComparison.namesField(rule.written().word(0))) {
            rule.with(Trait.READS_OTHER_FIELD);
        }
        rule.expects(ValueKind.CHARACTERS).judges(Judged.DATE_LIMIT);
        return rule.takes(1, 1, call -> new DateComparison(call, wanted));
    }

    private static Check isoOrFormatted(RuleCall call) {
        if (!call.has(0)) {
            return new DateCheck(WrittenDates::iso, null, false, null);
        }
        DateTimeFormatter format = format(call);
        call.variant("format");
        return new DateCheck(text -> WrittenDates.parse(text, format), format::format, false, null);
    }

    private static DateTimeFormatter format(RuleCall call) {
        String pattern = call.text(0);
        String letters = pattern.replaceAll("'[^']*'", "");
        for (Map.Entry<String, String> mistake : MISTAKES) {
            if (Pattern.compile(mistake.getKey()).matcher(letters).find()) {
                throw call.invalid("The format is Java's, in which " + mistake.getValue());
            }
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
                true,
                null);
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
}
