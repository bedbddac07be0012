package io.luminova.routing.pattern;

import java.util.List;
import java.util.stream.Stream;

/**
 * A request path inside the application, decoded once and without matrix parameters or a final slash.
 *
 * <p>It is one string, so that the usual path, which needs no decoding, costs no copy. A slash that was sent encoded is
 * held as {@link #ENCODED_SLASH}, and so cannot split a segment.
 */
public final class RoutePath {
    /** A Unicode noncharacter. A path that really holds it matches no route. */
    static final char ENCODED_SLASH = '\uffff';

    private final String sent;
    private final String text;
    private final boolean trailingSlash;
    private final boolean routable;
    private final boolean hiddenSeparator;

    private RoutePath(String sent, String text, boolean routable, boolean hiddenSeparator) {
        this.sent = sent;
        this.trailingSlash = text.length() > 1 && text.charAt(text.length() - 1) == '/';
        this.text = trailingSlash || text.length() == 1 ? text.substring(0, text.length() - 1) : text;
        this.routable = routable;
        this.hiddenSeparator = hiddenSeparator;
    }

    /** Reads a path as it was sent. A percent sign that starts no escape stays as it is. */
    public static RoutePath parse(String raw) {
        return isPlain(raw) ? new RoutePath(raw, raw, true, false) : decode(raw);
    }

    private static boolean isPlain(String raw) {
        if (!raw.startsWith("/")) {
            return false;
        }
        char previous = '/';
        for (int i = 1; i < raw.length(); i++) {
            char c = raw.charAt(i);
            // Most characters are lower-case letters, which the first comparison settles.
            if (c <= '\\'
                    ? c == '%' || c == ';' || c == '\\' || (previous == '/' && (c == '/' || c == '.'))
                    : c == ENCODED_SLASH) {
                return false;
            }
            previous = c;
        }
        return true;
    }

    private static RoutePath decode(String raw) {
        String[] parts = (raw.startsWith("/") ? raw.substring(1) : raw).split("/", -1);
        StringBuilder text = new StringBuilder(raw.length() + 1);
        boolean routable = true;
        boolean hiddenSeparator = false;
        for (int i = 0; i < parts.length; i++) {
            int matrix = parts[i].indexOf(';');
            String segment = PercentCoding.decode(matrix < 0 ? parts[i] : parts[i].substring(0, matrix));
            routable &=
                    segment.isEmpty() ? i == parts.length - 1 : !isDots(segment) && segment.indexOf(ENCODED_SLASH) < 0;
            hiddenSeparator |= segment.indexOf('/') >= 0 || segment.indexOf('\\') >= 0;
            text.append('/').append(segment.replace('/', ENCODED_SLASH));
        }
        return new RoutePath(raw, text.toString(), routable, hiddenSeparator);
    }

    private static boolean isDots(String segment) {
        return segment.equals(".") || segment.equals("..");
    }

    /** What {@link #parse} was given. */
    public String sent() {
        return sent;
    }

    /** Each segment with its slash in front; empty for the root. */
    public String text() {
        return text;
    }

    /** Whether a segment was sent with a {@code ;name=value} part. */
    public boolean hasMatrixVariables() {
        // A path that needed no decoding is not searched again.
        return sent.length() != text.length() && sent.indexOf(';') >= 0;
    }

    /** Whether a slash followed the last segment. */
    public boolean hasTrailingSlash() {
        return trailingSlash;
    }

    /** False for a path with an empty, {@code .} or {@code ..} segment, which matches no route. */
    public boolean isRoutable() {
        return routable;
    }

    /** Whether every component that may serve the path splits it into the same segments. */
    public boolean isClean() {
        return routable && !hiddenSeparator;
    }

    /**
     * The ways in which something may read this path: fully resolved, with every separator taken as one but dot
     * segments kept, and as sent. A clean path has only one.
     */
    public List<RoutePath> readings() {
        if (isClean()) {
            return List.of(this);
        }
        StringBuilder split = new StringBuilder();
        StringBuilder resolved = new StringBuilder();
        for (String segment :
                text.replace(ENCODED_SLASH, '/').replace('\\', '/').split("/", -1)) {
            if (segment.isEmpty()) {
                continue;
            }
            split.append('/').append(segment);
            if (segment.equals("..")) {
                resolved.setLength(Math.max(0, resolved.lastIndexOf("/")));
            } else if (!segment.equals(".")) {
                resolved.append('/').append(segment);
            }
        }
        return List.of(
                new RoutePath(sent, resolved.toString(), true, false),
                new RoutePath(sent, split.toString(), false, false),
                this);
    }

    /** The decoded segments. */
    public List<String> segments() {
        return Stream.of(text.split("/", -1))
                .skip(1)
                .map(segment -> segment.replace(ENCODED_SLASH, '/'))
                .toList();
    }

    /** The decoded segments whose bits are set, the lowest bit being the first. One past the last is empty. */
    public String[] segments(int bits) {
        String[] values = new String[Integer.bitCount(bits)];
        int end = 0;
        for (int left = bits, count = 0; left != 0; left >>>= 1) {
            int start = Math.min(end + 1, text.length());
            int slash = text.indexOf('/', start);
            end = slash < 0 ? text.length() : slash;
            if ((left & 1) != 0) {
                values[count++] = hiddenSeparator || !routable ? slice(text, start, end) : text.substring(start, end);
            }
        }
        return values;
    }

    /** Whether the path is the given one, such as {@code /api}, or lies below it. */
    public boolean isUnder(String base) {
        return text.startsWith(base) && (text.length() == base.length() || text.charAt(base.length()) == '/');
    }

    /** The text of a capture. */
    static String slice(String text, int start, int end) {
        return text.substring(start, end).replace(ENCODED_SLASH, '/');
    }

    /** The decoded path, for people to read. */
    @Override
    public String toString() {
        return text.replace(ENCODED_SLASH, '/') + (text.isEmpty() || trailingSlash ? "/" : "");
    }
}
