package io.luminova.routing.pattern;

import io.luminova.routing.pattern.Expr.Anchor;
import io.luminova.routing.pattern.Expr.BackReference;
import io.luminova.routing.pattern.Expr.CharClass;
import io.luminova.routing.pattern.Expr.Chars;
import io.luminova.routing.pattern.Expr.Choice;
import io.luminova.routing.pattern.Expr.Flags;
import io.luminova.routing.pattern.Expr.Group;
import io.luminova.routing.pattern.Expr.Omissible;
import io.luminova.routing.pattern.Expr.Repeat;
import io.luminova.routing.pattern.Expr.Sequence;
import io.luminova.routing.pattern.Expr.Special;
import io.luminova.routing.pattern.Expr.Text;

/** Writes a pattern's syntax tree as a regular expression, to run it or to compare it with another. */
final class RegexWriter {
    private final StringBuilder out = new StringBuilder();
    private final boolean nameGroups;

    private RegexWriter(boolean nameGroups) {
        this.nameGroups = nameGroups;
    }

    /** For comparing and showing: two spellings of one pattern come out the same. */
    static String plain(Expr expr) {
        return new RegexWriter(false).write(expr).toString();
    }

    /** For running: a group is found by {@link #groupName}, wherever in the pattern the expression starts. */
    static String named(Expr expr) {
        return new RegexWriter(true).write(expr).toString();
    }

    static String groupName(int number) {
        return "g" + number;
    }

    private StringBuilder write(Expr expr) {
        if (expr instanceof Text text) {
            for (int i = 0; i < text.text().length(); i++) {
                char c = text.text().charAt(i);
                if ("\\.()[]{}?*+|^$".indexOf(c) >= 0) {
                    out.append('\\');
                }
                out.append(c);
            }
        } else if (expr instanceof Chars chars) {
            out.append(chars.regex);
        } else if (expr instanceof CharClass chars) {
            out.append(chars.regex().pattern());
        } else if (expr instanceof Sequence sequence) {
            // Flags end with the group that holds them.
            boolean enclose = Expr.hasFlags(sequence.parts());
            out.append(enclose ? "(?:" : "");
            for (Expr part : sequence.parts()) {
                write(part);
            }
            out.append(enclose ? ")" : "");
        } else if (expr instanceof Choice choice) {
            String separator = "(?:";
            for (Expr option : choice.options()) {
                out.append(separator);
                write(option);
                separator = "|";
            }
            out.append(')');
        } else if (expr instanceof Repeat repeat) {
            Expr body = repeat.body();
            boolean single = body instanceof Chars || body instanceof CharClass || body instanceof Group;
            enclose(single ? "" : "(?:", body, single ? "" : ")")
                    .append(quantifier(repeat))
                    .append(repeat.mode());
        } else if (expr instanceof Group group) {
            enclose(nameGroups ? "(?<" + groupName(group.number()) + ">" : "(", group.body(), ")");
        } else if (expr instanceof Omissible omissible) {
            write(omissible.group()).append('?');
        } else if (expr instanceof Special special) {
            enclose(special.opening(), special.body(), ")");
        } else if (expr instanceof Flags flags) {
            out.append(flags.regex());
        } else if (expr instanceof Anchor anchor) {
            out.append(anchor.regex());
        } else if (expr instanceof BackReference reference) {
            out.append("\\k<").append(groupName(reference.number())).append('>');
        }
        return out;
    }

    private StringBuilder enclose(String opening, Expr body, String closing) {
        out.append(opening);
        return write(body).append(closing);
    }

    private static String quantifier(Repeat repeat) {
        if (repeat.max() == Expr.UNBOUNDED) {
            return repeat.min() == 0 ? "*" : repeat.min() == 1 ? "+" : "{" + repeat.min() + ",}";
        } else if (repeat.min() == repeat.max()) {
            return "{" + repeat.min() + "}";
        }
        return repeat.min() == 0 && repeat.max() == 1 ? "?" : "{" + repeat.min() + "," + repeat.max() + "}";
    }
}
