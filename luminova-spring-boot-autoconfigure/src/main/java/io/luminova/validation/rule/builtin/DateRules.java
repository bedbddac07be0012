package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.DateCheck;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.syntax.WrittenDates;
import java.time.chrono.IsoEra;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The {@code date} rule. */
final class DateRules {
    /** Formats that Java takes, but reads otherwise than their authors mean, each with what to tell them. */
    private static final List<Map.Entry<Pattern, String>> MISTAKES = List.of(
            mistake("^(?!.*w).*Y", "Y is the year of a week. For PHP's Y-m-d write yyyy-MM-dd."),
            mistake(
                    "^(?=.*m)((?!.*[HhKk]).*[yud]|(?!.*[ML])(?=.*d).*[yu])",
                    "mm is the minute. For the month write MM."),
            mistake("^(?=.*[ML]).*D", "DD is the day of the year. For the day of the month write dd."),
            mistake("[HhKk]:M", "MM is the month. For the minute write mm."),
            mistake("^(?!.*s).*m:S", "SS is a fraction of a second. For the second write ss."));

    private DateRules() {}

    private static Map.Entry<Pattern, String> mistake(String letters, String advice) {
        return Map.entry(Pattern.compile(letters), advice);
    }

    static Check check(RuleCall call) {
        if (!call.has(0)) {
            return new DateCheck(WrittenDates::iso, null, false);
        }
        DateTimeFormatter format = format(call);
        call.variant("format");
        return new DateCheck(text -> WrittenDates.parse(text, format), format::format, false);
    }


    private static DateTimeFormatter format(RuleCall call) {
        String pattern = call.text(0);
        String letters = pattern.replaceAll("'[^']*'", "");
        for (Map.Entry<Pattern, String> mistake : MISTAKES) {
            if (mistake.getKey().matcher(letters).find()) {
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

}
