package io.luminova.validation.rule;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows enough of regular expressions to find where one ends, and to make its {@code $} mean the very end. */
final class Expressions {
    private static final Pattern FLAGS = Pattern.compile("\\(\\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])");
    // Taken literally this could match nothing, so it can only be PHP's way of writing an expression.
    private static final Pattern DELIMITED = Pattern.compile("/(\\^.*)/([imsxu]*)", Pattern.DOTALL);

    private Expressions() {}

    /** The index of the bracket that closes an expression which starts at {@code from}, or -1. */
    static int end(String text, int from) {
        int open = 0;
        for (int i = from; i < text.length(); i = next(text, i)) {
            char c = text.charAt(i);
            if (c == '(') {
                open++;
            } else if (c == ')' && open-- == 0) {
                return i;
            }
        }
        return -1;
    }

    static String withoutDelimiters(String expression) {
        Matcher php = DELIMITED.matcher(expression);
        if (!php.matches()) {
            return expression;
        }
        return (php.group(2).isEmpty() ? "" : "(?" + php.group(2) + ")") + php.group(1);
    }

    /** Java's {@code $} also matches before a final line break, which would let that break through. */
    static String withStrictEnd(String expression) {
        StringBuilder strict = new StringBuilder();
        Deque<Boolean> outer = new ArrayDeque<>();
        Matcher flags = FLAGS.matcher(expression);
        boolean multiline = false;
        int i = 0;
        while (i < expression.length()) {
            char c = expression.charAt(i);
            int next = next(expression, i);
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
    private static int next(String text, int i) {
        int classes = 0;
        int at = i;
        do {
            char c = text.charAt(at);
            if (c == '\\') {
                at = afterEscape(text, at);
            } else if (c == '[') {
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
