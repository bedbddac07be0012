package io.luminova.routing.pattern;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The syntax tree of a pattern, as {@code ExprParser} reads it. Built-in placeholders and users' regular expressions
 * share it.
 */
sealed interface Expr {
    int UNBOUNDED = Integer.MAX_VALUE;

    /** Plain text. */
    record Text(String text) implements Expr {}

    /** One character of a set that needs no regex engine. */
    enum Chars implements Expr {
        DIGIT("[0-9]"),
        SIGN("[+-]"),
        HEX("[0-9a-fA-F]"),
        LETTER("[a-zA-Z]"),
        LETTER_OR_DIGIT("[a-zA-Z0-9]"),
        USERNAME("[a-zA-Z0-9._-]"),
        NOT_SLASH("[^/]"),
        ANY(".");

        final String regex;

        Chars(String regex) {
            this.regex = regex;
        }

        boolean contains(char c) {
            return switch (this) {
                case DIGIT -> isDigit(c);
                case SIGN -> c == '+' || c == '-';
                case HEX -> HexFormat.isHexDigit(c);
                case LETTER -> isLetter(c);
                case LETTER_OR_DIGIT -> isLetter(c) || isDigit(c);
                case USERNAME -> isLetter(c) || isDigit(c) || c == '.' || c == '_' || c == '-';
                case NOT_SLASH -> c != '/';
                case ANY -> true;
            };
        }

        private static boolean isDigit(char c) {
            return c >= '0' && c <= '9';
        }

        private static boolean isLetter(char c) {
            return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        }
    }

    /** One character of a user's class or escape, such as {@code [a-z]} or {@code \d}. */
    record CharClass(Pattern regex) implements Expr {
        boolean contains(char c) {
            return regex.matcher(String.valueOf(c)).matches();
        }
    }

    record Sequence(List<Expr> parts) implements Expr {}

    record Choice(List<Expr> options) implements Expr {}

    /** A repetition, whose mode is empty if greedy, {@code ?} if reluctant and {@code +} if possessive. */
    record Repeat(Expr body, int min, int max, String mode) implements Expr {}

    /**
     * A capturing group.
     *
     * @param number its place among all groups of the pattern
     * @param capture its place among the pattern's captures, or -1 if it lies inside another group
     * @param type the built-in placeholder that it stands for
     */
    record Group(
            Expr body, int number, int capture, @Nullable Placeholder type) implements Expr {}

    /** A placeholder such as {@code (:?int)}. As a whole segment it takes its slash with it when it is missing. */
    record Omissible(Group group) implements Expr {}

    /** A lookaround, an atomic group or a group with flags, by the text that opens it. */
    record Special(String opening, Expr body) implements Expr {
        boolean isLookaround() {
            return opening.endsWith("=") || opening.endsWith("!");
        }
    }

    /** Flags such as {@code (?i)}, which hold for all that follows. */
    record Flags(String regex) implements Expr {}

    /** An anchor or boundary. */
    record Anchor(String regex) implements Expr {}

    record BackReference(int number) implements Expr {}

    static Expr sequence(Expr... parts) {
        return new Sequence(List.of(parts));
    }

    static Expr repeat(Expr body, int min, int max) {
        return new Repeat(body, min, max, "");
    }

    default List<Expr> children() {
        if (this instanceof Sequence sequence) {
            return sequence.parts();
        } else if (this instanceof Choice choice) {
            return choice.options();
        } else if (this instanceof Repeat repeat) {
            return List.of(repeat.body());
        } else if (this instanceof Group group) {
            return List.of(group.body());
        } else if (this instanceof Omissible omissible) {
            return List.of(omissible.group());
        } else if (this instanceof Special special) {
            return List.of(special.body());
        }
        return List.of();
    }

    /** Whether it can read past the end of a segment. */
    default boolean spans() {
        if (this instanceof Text text) {
            return text.text().indexOf('/') >= 0;
        } else if (this instanceof Chars chars) {
            return chars.contains('/');
        } else if (this instanceof CharClass chars) {
            return chars.contains('/');
        }
        for (Expr child : children()) {
            if (child.spans()) {
                return true;
            }
        }
        return false;
    }

    /** Whether one of the parts is {@link Flags}. */
    static boolean hasFlags(List<Expr> parts) {
        for (Expr part : parts) {
            if (part instanceof Flags) {
                return true;
            }
        }
        return false;
    }

    /** The groups that are captures, from the left. */
    default List<Group> captures() {
        if (this instanceof Group group) {
            return group.capture() < 0 ? List.of() : List.of(group);
        }
        List<Group> captures = new ArrayList<>();
        for (Expr child : children()) {
            captures.addAll(child.captures());
        }
        return captures;
    }
}
