package io.luminova.web.error;

import io.luminova.text.Language;
import io.luminova.text.Wording;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Translates the detail of an error that the library or Spring has written, before an error handler gets it. Their
 * exceptions carry finished English text, so a detail is recognized by its line in the English message file.
 */
final class BuiltInDetails {
    static final String PREFIX = "luminova.error.detail.";

    /** A detail may quote a client's text, of any length. */
    private static final int MAX_LENGTH = 500;

    private static final List<Sentence> SENTENCES = Language.english().texts().entrySet().stream()
            .filter(text -> text.getKey().startsWith(PREFIX))
            .map(text -> new Sentence(text.getKey(), patternOf(text.getValue())))
            .toList();

    private record Sentence(String code, Pattern english) {}

    private BuiltInDetails() {}

    /** Any other detail comes back as it is. */
    static String translate(String detail, Wording wording) {
        for (Sentence sentence : detail.length() > MAX_LENGTH ? List.<Sentence>of() : SENTENCES) {
            Matcher found = sentence.english().matcher(detail);
            if (found.matches()) {
                return wording.text(
                        sentence.code(),
                        IntStream.rangeClosed(1, found.groupCount())
                                .mapToObj(found::group)
                                .toArray(String[]::new));
            }
        }
        return detail;
    }

    /** The English has its placeholders in order. Each is one word, so that no sentence of an application fits by chance. */
    private static Pattern patternOf(String template) {
        return Pattern.compile(
                Stream.of(template.split("\\{\\d}", -1)).map(Pattern::quote).collect(Collectors.joining("(\\S+)")));
    }
}
