package io.luminova.cli.terminal;

import java.util.regex.Pattern;

/**
 * Shows control characters as escapes, so that stored text cannot steer the terminal. The classes that write lines,
 * tables and labels call it first.
 */
public final class Printable {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069&&[^\\n\\t]]");
    private static final Pattern BREAKS = Pattern.compile("(?:\\R|\\t)++ *+");

    private Printable() {}

    /** Escapes control characters other than line breaks and tabs. */
    static String lines(String text) {
        return CONTROL.matcher(text.replace("\r\n", "\n"))
                .replaceAll(
                        found -> String.format("\\\\u%04x", (int) found.group().charAt(0)));
    }

    /** Escapes control characters, and puts the text on one line. */
    public static String line(String text) {
        return lines(BREAKS.matcher(text).replaceAll(" "));
    }
}
