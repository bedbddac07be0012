package io.luminova.validation.rule.parse;

import io.luminova.text.BoundedRegex;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The regular expressions of rules: where one ends, whether it is PHP's, and what its {@code $} means. */
public final class RegexArguments {
    private static final Pattern FLAGS = Pattern.compile("\\(\\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])");
    // Taken literally these could match nothing, so they can only be PHP's way of writing an expression.
    private static final Pattern ANCHORED = Pattern.compile("(?s)([/#~!@%;])(?:\\^.*|.*[^\\\\]\\$)\\1[imsxuADSUX]*");
    private static final Pattern DELIMITED = Pattern.compile("(?s)([/#~])(.+)\\1([imsxuADSUX]*)");
    /** Text that could be a folder's name: it has none of the operators of a regular expression, except points. */
    private static final Pattern FOLDER = Pattern.compile("(?:[^\\\\^$*+?()\\[\\]{}|]|\\\\[.-])*+");

    private RegexArguments() {}

    /** The index of the bracket that closes an expression which starts at {@code from}, or -1. */
    static int end(String text, int from) {
        int end = end(text, from, true);
        // To PHP, a [ inside a class is a character like any other.
        return end >= 0 ? end : end(text, from, false);
    }

    private static int end(String text, int from, boolean classesNest) {
        int open = 0;
        for (int i = from; i < text.length(); i = next(text, i, classesNest)) {
            char c = text.charAt(i);
            if (c == '(') {
                open++;
            } else if (c == ')' && open-- == 0) {
                return i;
            }
        }
        return -1;
    }

    /** The rule's expression in Java's syntax. */
    public static String inJava(ParsedRule rule) {
        String expression = rule.arguments().get(0).text();
        try {
            return rule.colon() || isDelimited(expression) ? Pcre.toJava(expression) : expression;
        } catch (IllegalArgumentException e) {
            throw rule.invalid(String.valueOf(e.getMessage()));
        }
    }

    /** The test that the rule's expression is found in a text, or that it is not. Text that costs too much fails both. */
    public static Predicate<String> compile(ParsedRule rule, boolean wanted) {
        String written = rule.arguments().get(0).text();
        boolean colon = rule.colon();
        // Without the flag u, PHP sees the bytes of UTF-8.
        UnaryOperator<String> seen =
                colon && !Pcre.isUnicode(written) ? RegexArguments::bytes : UnaryOperator.identity();
        String java = inJava(rule);
        BoundedRegex regex;
        try {
            regex = new BoundedRegex(Pattern.compile(
                    seen.apply(colon && !Pcre.endsStrictly(written) ? java : withStrictEnd(java)),
                    colon || isDelimited(written) ? Pattern.UNIX_LINES : 0));
        } catch (PatternSyntaxException e) {
            throw rule.invalid("The expression is broken: " + e.getDescription() + ".");
        }
        return text -> {
            try {
                return regex.find(seen.apply(text)) == wanted;
            } catch (BoundedRegex.BudgetExceededException tooCostly) {
                return false;
            }
        };
    }

    private static String bytes(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    /** Tells {@code /[A-Z]/} and {@code /word/i} from paths such as {@code /api/} and {@code /img/[a-z]+/}. */
    private static boolean isDelimited(String expression) {
        if (ANCHORED.matcher(expression).matches()) {
            return true;
        }
        Matcher parts = DELIMITED.matcher(expression);
        if (!parts.matches()) {
            return false;
        }
        String body = parts.group(2);
        int at = 0;
        while (at < body.length() && !body.startsWith(parts.group(1), at)) {
            at = next(body, at, false);
        }
        boolean closedAtTheEnd = at == body.length() && !body.matches("(?s).*(?<!\\\\)\\\\");
        return closedAtTheEnd
                && (!FOLDER.matcher(body).matches() || parts.group(3).matches("i|u|iu|ui"));
    }

    /** Java's {@code $} also matches before a final line break, which would let that break through. */
    private static String withStrictEnd(String expression) {
        StringBuilder strict = new StringBuilder();
        Deque<Boolean> outer = new ArrayDeque<>();
        Matcher flags = FLAGS.matcher(expression);
        boolean multiline = false;
        int i = 0;
        while (i < expression.length()) {
            char c = expression.charAt(i);
            int next = next(expression, i, true);
            if (c == '(' && flags.region(i, expression.length()).lookingAt()) {
                if (flags.group(3).equals(":")) {
                    outer.push(multiline);
                }
                boolean switchedOff = flags.group(2) != null && flags.group(2).contains("m");
                multiline = !switchedOff && (multiline || flags.group(1).contains("m"));
                next = flags.end();
            } else if (c == '(') {
                outer.push(multiline);
            } else if (c == ')' && !outer.isEmpty()) {
                multiline = outer.pop();
            }
            strict.append(c == '$' && !multiline ? "\\z" : expression.substring(i, next));
            i = next;
        }
        return strict.toString();
    }

    /** The index after the escape, character class or single character at {@code i}. */
    private static int next(String text, int i, boolean classesNest) {
        int classes = 0;
        int at = i;
        do {
            char c = text.charAt(at);
            if (c == '\\') {
                at = afterEscape(text, at);
            } else if (!classesNest && classes > 0 && text.startsWith("[:", at) && text.indexOf(":]", at) > at + 2) {
                at = text.indexOf(":]", at) + 2;
            } else if (c == '[' && (classesNest || classes == 0)) {
                classes++;
                at += text.startsWith("^", at + 1) ? 2 : 1;
                at += text.startsWith("]", at) ? 1 : 0;
            } else {
                classes -= c == ']' ? 1 : 0;
                at++;
            }
        } while (classes > 0 && at < text.length());
        return Math.min(at, text.length());
    }

    private static int afterEscape(String text, int at) {
        if (text.startsWith("Q", at + 1)) {
            int end = text.indexOf("\\E", at + 2);
            return end < 0 ? text.length() : end + 2;
        }
        return at + (text.startsWith("c", at + 1) ? 3 : 2);
    }
}
