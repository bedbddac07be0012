package io.luminova.routing.pattern;

import java.util.regex.Pattern;

/** Joins, normalizes and quotes patterns as text, while declarations are collected and before they are parsed. */
public final class PatternText {
    /** The pattern for every path. */
    public static final String EVERYTHING = "/(:root)";

    private static final Pattern OPENS_WITH_SLASH =
            Pattern.compile("(?:\\(\\?[a-zA-Z-]+\\)|\\((?:\\?:|\\?<\\w+>)?)*+/");
    private static final Pattern FINAL_ROOT = Pattern.compile("(?:/?\\(:(?:root|base)\\)|/\\*\\*|/\\{\\*[^/{}]+})$");
    private static final Pattern SPECIAL = Pattern.compile("[\\\\()\\[\\]{}?*+|^$]");

    private PatternText() {}

    /** With a leading slash, and without a final slash or anchors. */
    public static String normalize(String pattern) {
        String text = withoutAnchors(pattern);
        if (text.startsWith("/?")) {
            // A path always starts with a slash. Left optional, it would let "/blog" + "/?.*" match "/blogroll".
            text = "/" + text.substring(2);
        }
        text = withoutSuffix(withoutSuffix(text, "/?"), "/");
        return text.startsWith("/") || OPENS_WITH_SLASH.matcher(text).lookingAt() ? text : "/" + text;
    }

    /** Whether a slash follows its last segment. A lone slash is the usual way to write a class's own path. */
    public static boolean hasFinalSlash(String pattern) {
        return pattern.length() > 1 && pattern.endsWith("/");
    }

    /** Appends a pattern to a prefix at a segment boundary. A final {@code (:root)} on the prefix is dropped. */
    public static String join(String prefix, String pattern) {
        String base = withoutSuffix(FINAL_ROOT.matcher(normalize(prefix)).replaceFirst(""), "/");
        return normalize(base + normalize(pattern));
    }

    /** Puts a context's segment in front of a pattern, unless the pattern starts with it. */
    public static String inContext(String context, String pattern) {
        String base = "/" + quote(context);
        String text = normalize(pattern);
        return text.equals(base) || text.startsWith(base + "/") ? text : join(base, text);
    }

    /** The pattern that matches exactly this text. */
    public static String quote(String text) {
        return SPECIAL.matcher(text).replaceAll("\\\\$0");
    }

    static String withoutAnchors(String expression) {
        return withoutSuffix(expression.startsWith("^") ? expression.substring(1) : expression, "$");
    }

    private static String withoutSuffix(String text, String suffix) {
        return text.endsWith(suffix) && !text.endsWith("\\" + suffix)
                ? text.substring(0, text.length() - suffix.length())
                : text;
    }
}
