package io.luminova.cli.run;

import io.luminova.cli.terminal.Printable;
import io.luminova.text.Spelling;
import java.util.Collection;
import org.springframework.util.StringUtils;

/**
 * Words the messages of wrong usage that several classes need while they read a command line, such as those for a bad
 * value or a near miss.
 */
final class UsageMessages {
    private static final int LONGEST_QUOTE = 200;

    private UsageMessages() {}

    static String quoted(String typed) {
        return "\"" + Printable.line(StringUtils.truncate(typed, LONGEST_QUOTE)) + "\"";
    }

    static String badValue(String name, String text, String expected) {
        return quoted(text) + " is no value for " + name + ", which takes " + expected + ".";
    }

    static String didYouMean(String name) {
        return Spelling.didYouMean("\"" + name + "\"");
    }

    /** A question with a space in front, or empty text if nothing is near. */
    static String suggestion(String typed, Collection<String> known) {
        return Spelling.nearest(typed, known)
                // Any two short words are few edits apart, so they must also share a letter.
                .filter(near ->
                        near.chars().anyMatch(c -> c != '-' && typed.indexOf(c) >= 0) || near.equalsIgnoreCase(typed))
                .or(() -> known.stream()
                        .filter(name -> typed.length() > 1 && name.startsWith(typed))
                        .sorted()
                        .findFirst())
                .map(UsageMessages::didYouMean)
                .orElse("");
    }
}
