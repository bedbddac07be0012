package io.luminova.validation.rule.parse;

import io.luminova.validation.rule.value.Ascii;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites an expression of PHP, with its delimiters and flags, so that Java reads it as PCRE does. */
final class Pcre {
    private static final Pattern QUANTIFIER = Pattern.compile("\\{\\d+(,\\d*)?}");
    private static final Pattern POSIX = Pattern.compile("\\[:(\\^?)([a-z]+):]");
    private static final Pattern PROPERTY = Pattern.compile("\\\\([pP])(?:\\{(\\^?)([^}]+)}|([A-Z]))");
    private static final Pattern CODE =
            Pattern.compile("\\\\(?:x\\{(\\p{XDigit}+)}|x(\\p{XDigit}{1,2})|(0[0-7]{0,2}|[1-3][0-7]{2}))");
    private static final Pattern NAMED_GROUP = Pattern.compile("\\(\\?P?[<'](\\w+)[>']");
    private static final Pattern NAMED_REFERENCE =
            Pattern.compile("\\(\\?P=(\\w+)\\)|\\\\[kg][<'{]([a-zA-Z_]\\w*)[>'}]");
    private static final Pattern NUMBERED_REFERENCE = Pattern.compile("\\\\g(?:(\\d+)|\\{(\\d+)})");
    private static final Pattern INLINE_FLAGS = Pattern.compile("\\(\\?([a-zA-Z-]+)[:)]");
    private static final Pattern COMMENT = Pattern.compile("\\(\\?#[^)]*\\)");
    private static final Pattern QUOTED = Pattern.compile("(?s)\\\\Q.*?(\\\\E|\\z)");
    private static final List<String> POSIX_CLASSES = List.of(
            "Alpha", "Alnum", "ASCII", "Blank", "Cntrl", "Digit", "Graph", "Lower", "Print", "Punct", "Space", "Upper",
            "XDigit");

    private final String body;
    private final boolean unicode;
    private final boolean extended;
    private final StringBuilder java = new StringBuilder();
    private boolean caseless;
    private boolean inClass;
    private int at;

    private Pcre(String body, String flags) {
        this.body = body;
        this.unicode = flags.contains("u");
        this.extended = flags.contains("x");
        this.caseless = flags.contains("i");
    }

    /** The character that ends an expression which starts with this one, or 0 if none may start with it. */
    static char closing(char opening) {
        int pair = "([{<".indexOf(opening);
        if (pair >= 0) {
            return ")]}>".charAt(pair);
        }
        return Ascii.is(opening, Ascii.PRINTABLE)
                        && !Ascii.is(opening, Ascii.ALPHANUMERIC)
                        && opening != '\\'
                        && opening != ' '
                ? opening
                : 0;
    }

    static boolean isUnicode(String expression) {
        return flagsOf(expression).contains("u");
    }

    /** Whether {@code $} allows no final line break. */
    static boolean endsStrictly(String expression) {
        return flagsOf(expression).contains("D");
    }

    private static String flagsOf(String expression) {
        return expression.substring(expression.lastIndexOf(closing(expression.charAt(0))) + 1);
    }

    /** Throws IllegalArgumentException for what Java would read otherwise. What it cannot read at all is left to it. */
    static String toJava(String expression) {
        int end = expression.lastIndexOf(closing(expression.charAt(0)));
        String flags = flagsOf(expression);
        String body = expression.substring(1, end);
        // The flag U swaps greedy and lazy. It can be ignored, since that changes whether a text matches only in an
        // atomic group.
        if (!flags.matches("[imsxuADSUX]*") || (flags.contains("U") && body.contains("(?>"))) {
            throw new IllegalArgumentException(
                    "Java has no equal of the flags " + flags + ". It knows i, m, s, x, u, A and D.");
        }
        String java = new Pcre(body, flags).rewrite();
        String inline = flags.replaceAll("[ADSUX]", "").replace('u', 'U');
        return (inline.isEmpty() ? "" : "(?" + inline + ")")
                + (flags.contains("A") ? "\\A(?:" + java + (flags.contains("x") ? "\n)" : ")") : java);
    }

    private String rewrite() {
        while (at < body.length()) {
            java.append(body.charAt(at) == '\\' ? escape() : inClass ? member() : outside());
        }
        return java.toString();
    }

    private @Nullable Matcher take(Pattern pattern) {
        Matcher found = pattern.matcher(body).region(at, body.length());
        if (!found.lookingAt()) {
            return null;
        }
        at = found.end();
        return found;
    }

    private String outside() {
        Matcher found = take(QUANTIFIER);
        if (found != null) {
            return found.group();
        }
        found = take(NAMED_GROUP);
        if (found != null) {
            return "(?<" + groupName(found.group(1)) + ">";
        }
        found = take(NAMED_REFERENCE);
        if (found != null) {
            return "\\k<" + groupName(found.group(1)) + ">";
        }
        found = take(INLINE_FLAGS);
        if (found != null) {
            if (!found.group(1).matches("[imsx-]+")) {
                throw new IllegalArgumentException("Java has no equal of " + found.group() + ".");
            }
            caseless |= found.group(1).matches("[msx]*i.*");
            return found.group();
        }
        if (take(COMMENT) != null) {
            return "";
        }
        char c = body.charAt(at++);
        if (c == '#' && extended) {
            int end = body.indexOf('\n', at);
            at = end < 0 ? body.length() : end;
            return "";
        }
        if (c == '[') {
            inClass = true;
            String negation = body.startsWith("^", at) ? "^" : "";
            at += negation.length();
            boolean bracketFirst = body.startsWith("]", at);
            at += bracketFirst ? 1 : 0;
            return "[" + negation + (bracketFirst ? "\\]" : "");
        }
        return c == '{' ? "\\{" : String.valueOf(c);
    }

    /** In a class, Java gives a meaning to [ and {@code &&}, and under the flag x to spaces and #. */
    private String member() {
        Matcher posix = take(POSIX);
        if (posix != null) {
            boolean negated = !posix.group(1).isEmpty();
            if (posix.group(2).equals("word")) {
                return word(negated);
            }
            String name = POSIX_CLASSES.stream()
                    .filter(posix.group(2)::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("There is no class " + posix.group() + "."));
            return (negated ? "\\P{" : "\\p{") + name + "}";
        }
        char c = body.charAt(at++);
        inClass = c != ']';
        boolean special = c == '['
                || (c == '&' && body.startsWith("&", at))
                || ((c == ' ' || c == '#') && (extended || body.contains("(?x")));
        return special ? "\\" + c : String.valueOf(c);
    }

    private String escape() {
        Matcher found = take(QUOTED);
        if (found != null) {
            return found.group();
        }
        found = take(PROPERTY);
        if (found != null) {
            return property(
                    found.group(4) != null ? found.group(4) : found.group(3),
                    found.group(1).equals("P") != "^".equals(found.group(2)));
        }
        found = take(CODE);
        if (found != null) {
            String hex = found.group(3) != null
                    ? Integer.toHexString(Integer.parseInt(found.group(3), 8))
                    : Objects.requireNonNullElse(found.group(1), found.group(2));
            return hex.length() == 2 ? "\\x" + hex : "\\x{" + hex + "}";
        }
        found = take(NUMBERED_REFERENCE);
        if (found != null) {
            return "(?:\\" + Objects.requireNonNullElse(found.group(1), found.group(2)) + ")";
        }
        found = body.startsWith("\\g<", at) || body.startsWith("\\g'", at) ? null : take(NAMED_REFERENCE);
        if (found != null) {
            return "\\k<" + groupName(found.group(2)) + ">";
        }
        String escape = body.substring(at, Math.min(body.length(), at + (body.startsWith("\\c", at) ? 3 : 2)));
        at += escape.length();
        String word = word(false);
        return switch (escape) {
            case "\\w" -> word;
            case "\\W" -> word(true);
            // Java's own boundary counts other characters as parts of a word, and not the same ones in each version.
            case "\\b" -> inClass ? "\\x08" : "(?:(?<=" + word + ")(?!" + word + ")|(?<!" + word + ")(?=" + word + "))";
            case "\\B" -> "(?:(?<=" + word + ")(?=" + word + ")|(?<!" + word + ")(?!" + word + "))";
            case "\\N" -> "[^\\n]";
            default -> escape;
        };
    }

    private String word(boolean negated) {
        if (unicode) {
            return negated ? "[^\\p{L}\\p{N}_]" : "[\\p{L}\\p{N}_]";
        }
        return negated ? "\\W" : "\\w";
    }

    private String property(String name, boolean negated) {
        String known = name.equals("L&") ? "LC" : name.length() <= 2 && !name.equals("Yi") ? name : "Is" + name;
        String property = (negated ? "\\P{" : "\\p{") + known + "}";
        if (!caseless || !name.matches("L[ult]")) {
            return property;
        }
        if (inClass) {
            throw new IllegalArgumentException("Under the flag i, Java lets \\p{" + name
                    + "} in a class match either case, and PHP does not. Remove the flag.");
        }
        return "(?-i:" + property + ")";
    }

    /** Java allows no underscore in the name of a group. */
    private static String groupName(String name) {
        return name.replace("U", "UU").replace("_", "Ux");
    }
}
