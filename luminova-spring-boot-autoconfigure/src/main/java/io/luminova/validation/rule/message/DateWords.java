package io.luminova.validation.rule.message;

import io.luminova.text.Wording;
import io.luminova.validation.rule.syntax.RelativeDates;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Shows the limit of a date rule, which may be written in English, to a reader of another language. */
final class DateWords {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private DateWords() {}

    /** A word such as {@code today} is translated. A phrase such as {@code -18 years} becomes the moment that it means. */
    static String shown(String limit, Wording wording) {
        String code = "luminova.word." + limit.strip().toLowerCase(Locale.ROOT);
        String word =
                wording.isTranslated() ? wording.find(code) : wording.own().apply(code);
        if (word != null) {
            return word;
        }
        ZonedDateTime moment = wording.isTranslated() && limit.chars().anyMatch(Character::isLetter)
                ? RelativeDates.from(ZonedDateTime.now(ZoneId.systemDefault()), limit)
                : null;
        if (moment == null) {
            return limit;
        }
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : MINUTE.format(moment);
    }
}
