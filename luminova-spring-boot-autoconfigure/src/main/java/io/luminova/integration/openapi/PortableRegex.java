package io.luminova.integration.openapi;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rewrites a Java regular expression for JSON Schema, whose dialect is ECMA-262, with or without the {@code u} flag. There
 * is no result unless it matches all that the original does.
 */
final class PortableRegex {
    private static final String SPACES = " \\t\\n\\x0B\\f\\r";
    private static final String SYNTAX = "^$\\.*+?()[]{}|/";
    private static final Pattern QUANTIFIER = Pattern.compile("(?:[?*+]|\\{\\d+(?:,\\d*)?})\\??");
    private static final Pattern UNBOUNDED = Pattern.compile("[*+]|\\{\\d+,}");
    private static final Pattern OPENING = Pattern.compile("\\((?:\\?[:=!]|\\?<\\w+>|(?!\\?))");
    private static final Pattern SAME_ESCAPE =
            Pattern.compile("\\\\(?:[dwtnrf]|x\\p{XDigit}{2}|u(?![dD][89a-fA-F])\\p{XDigit}{4})");
    private static final Pattern BEYOND_ASCII = Pattern.compile("\\P{ASCII}|\\\\x[89a-fA-F]|\\\\u");

    private final String source;
    private final boolean dotAll;
    private final StringBuilder out = new StringBuilder();
    private int position;
    private boolean portable = true;
    private boolean pcre;

    private PortableRegex(String source, boolean dotAll) {
        this.source = source;
        this.dotAll = dotAll;
    }

    /** For an expression that is searched for. */
    static Optional<String> of(String regex) {
        return new PortableRegex(regex, false).rewrite();
    }

    /**
     * For an expression that came from PHP. Its {@code $} allows a final line break, and it may see bytes, so it must
     * match nothing but ASCII.
     */
    static Optional<String> ofPcre(String regex) {
        PortableRegex rewriter = new PortableRegex(regex, false);
        rewriter.pcre = true;
        return rewriter.rewrite().filter(unused -> !BEYOND_ASCII.matcher(regex).find());
    }

    /** For an expression of a route, which matches a whole value and whose "." matches line breaks. */
    static Optional<String> ofWhole(String regex) {
        return new PortableRegex(regex, true).rewrite().map(body -> "^" + body + "$");
    }

    private Optional<String> rewrite() {
        portable = source.chars().noneMatch(c -> Character.isSurrogate((char) c));
        while (portable && position < source.length()) {
            term();
        }
        return portable ? Optional.of(out.toString()) : Optional.empty();
    }

    private void term() {
        char c = source.charAt(position);
        if (c == '(') {
            String opening = read(OPENING);
            out.append(opening.startsWith("(?<") ? "(" : opening);
        } else if ("?*+{".indexOf(c) >= 0) {
            out.append(read(QUANTIFIER));
            // A possessive or repeated quantifier.
            portable &= !at(QUANTIFIER);
        } else if (c == '[') {
            characterClass();
        } else if (c == '\\') {
            escape(false);
        } else if (c == '$' && pcre) {
            position++;
            out.append(position == source.length() ? "\\n?$" : "(?=\\n?$)");
        } else if (c == '.') {
            position++;
            out.append(dotAll ? "[\\s\\S]" : ".");
            requireUncounted();
        } else {
            position++;
            out.append(c == ']' || c == '}' ? "\\" : "").append(c);
        }
    }

    private void characterClass() {
        boolean negated = source.startsWith("[^", position);
        out.append(negated ? "[^" : "[");
        position += negated ? 2 : 1;
        int start = position;
        boolean afterSet = false;
        while (portable && position < source.length() && (position == start || source.charAt(position) != ']')) {
            char c = source.charAt(position);
            portable = c != '[' && !source.startsWith("&&", position);
            boolean set = Stream.of("\\d", "\\w", "\\s").anyMatch(escape -> source.startsWith(escape, position));
            if (c == '\\') {
                escape(true);
            } else {
                position++;
                out.append(c == ']' || (c == '-' && afterSet) ? "\\" : "").append(c);
            }
            afterSet = set;
        }
        position++;
        out.append(']');
        if (negated) {
            requireUncounted();
        }
    }

    private void escape(boolean inClass) {
        if (at(SAME_ESCAPE)) {
            out.append(read(SAME_ESCAPE));
            return;
        }
        char c = position + 1 < source.length() ? source.charAt(position + 1) : 'Q';
        position += 2;
        if (c == 's') {
            // ECMA-262 counts more characters as spaces.
            out.append(inClass ? SPACES : "[" + SPACES + "]");
        } else if (!inClass && "SDW".indexOf(c) >= 0) {
            out.append(c == 'S' ? "[^" + SPACES + "]" : "\\" + c);
            requireUncounted();
        } else if (!inClass && (c == 'A' || c == 'z')) {
            out.append(c == 'A' ? '^' : '$');
        } else {
            portable &= !Character.isLetterOrDigit(c);
            out.append(SYNTAX.indexOf(c) >= 0 || (inClass && c == '-') ? "\\" : "")
                    .append(c);
        }
    }

    /**
     * What was just written can match an emoji, which is two characters without the {@code u} flag. That is harmless only
     * where there is no upper limit, and where matching more cannot make a negative lookahead fail.
     */
    private void requireUncounted() {
        portable &= !pcre && at(UNBOUNDED) && !source.contains("(?!");
    }

    private boolean at(Pattern token) {
        return position < source.length()
                && token.matcher(source).region(position, source.length()).lookingAt();
    }

    private String read(Pattern token) {
        Matcher matcher = token.matcher(source).region(position, source.length());
        portable &= matcher.lookingAt();
        position = portable ? matcher.end() : position;
        return portable ? matcher.group() : "";
    }
}
