package io.luminova.routing.pattern;

import org.jspecify.annotations.Nullable;

/**
 * One step of a compiled pattern, which the tree matches against a path. It is one segment, or all the rest from the
 * first catch-all on.
 */
public final class Segment {
    /** How a step takes its part of the path. */
    public enum Kind {
        /** One segment, equal to {@link Segment#leadingText}. */
        LITERAL,
        /** One segment. */
        SINGLE,
        /** One segment, or none. */
        OPTIONAL,
        /** All that is left, with its leading slash. */
        REST
    }

    private final Kind kind;
    private final String leadingText;
    private final TextMatcher matcher;
    private final String key;

    Segment(Kind kind, String leadingText, TextMatcher matcher, String key) {
        this.kind = kind;
        this.leadingText = leadingText;
        this.matcher = matcher;
        this.key = key;
    }

    public Kind kind() {
        return kind;
    }

    /** The plain text that every match starts with. */
    public String leadingText() {
        return leadingText;
    }

    /** A text that is equal for steps which match the same paths, so that the tree can merge them. */
    public String key() {
        return key;
    }

    /** Whether its one capture is the whole of one segment. */
    boolean isCapture() {
        return kind == Kind.SINGLE && matcher instanceof PlaceholderMatcher;
    }

    /** Whether it is one segment that stands for a kind of value, and not for a few words as {@code (en|de)} does. */
    boolean isOpenEnded() {
        return isCapture() || (kind == Kind.SINGLE && key.chars().anyMatch(c -> "[+*{".indexOf(c) >= 0));
    }

    /** Whether a stretch of a {@link RoutePath#text} matches. */
    public boolean matches(String text, int start, int end) {
        return match(text, start, end, null);
    }

    /** The end of the segment that starts at a position. A literal checks itself on the way, and gives -1 if it differs. */
    int endIn(String text, int start) {
        if (kind == Kind.LITERAL) {
            int end = start + leadingText.length();
            return text.startsWith(leadingText, start) && (end == text.length() || text.charAt(end) == '/') ? end : -1;
        }
        int slash = text.indexOf('/', start);
        return slash < 0 ? text.length() : slash;
    }

    boolean match(String text, int start, int end, @Nullable String @Nullable [] captures) {
        return (leadingText.isEmpty() || text.startsWith(leadingText, start))
                && matcher.match(text, start, end, captures);
    }
}
