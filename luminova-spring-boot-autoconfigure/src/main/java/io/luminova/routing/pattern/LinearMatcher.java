package io.luminova.routing.pattern;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.Expr.Chars;
import io.luminova.routing.pattern.Expr.Group;
import io.luminova.routing.pattern.Expr.Omissible;
import io.luminova.routing.pattern.Expr.Repeat;
import io.luminova.routing.pattern.Expr.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches a part of a request's path against a mix of text and built-in placeholders, such as
 * {@code (:string)-(:int).json}. Earlier placeholders take as much as they can. No choice is tried twice at one
 * position, so the time is linear in the text.
 */
final class LinearMatcher implements TextMatcher {
    private sealed interface Step {}

    private record Literal(String text, Step next) implements Step {}

    private record OneOf(Chars chars, Step next) implements Step {}

    /** Notes the position as one end of a capture. */
    private record Mark(int slot, Step next) implements Step {}

    /** Tries the steps at an index of {@link #branches}, and then the others. The index lets a loop refer to itself. */
    private record Fork(int branch, Step otherwise) implements Step {}

    private record Done() implements Step {}

    /** A way not yet tried. */
    private record Retry(Step step, int position, @Nullable Marks marks) {}

    private record Marks(int slot, int position, @Nullable Marks earlier) {}

    private final List<Step> branches = new ArrayList<>();
    private final Step first;
    private final int[] ownCaptures;

    LinearMatcher(Expr expr) {
        this.first = compile(expr, new Done());
        this.ownCaptures = expr.captures().stream().mapToInt(Group::capture).toArray();
    }

    private Step compile(Expr expr, Step next) {
        if (expr instanceof Text text) {
            return new Literal(text.text(), next);
        } else if (expr instanceof Chars chars) {
            return new OneOf(chars, next);
        } else if (expr instanceof Group group) {
            return new Mark(2 * group.capture(), compile(group.body(), new Mark(2 * group.capture() + 1, next)));
        } else if (expr instanceof Omissible omissible) {
            return compile(Expr.repeat(omissible.group(), 0, 1), next);
        }
        Step step = next;
        if (expr instanceof Repeat repeat) {
            // Built-in shapes repeat without bound, a fixed number of times, or at most once.
            if (repeat.max() > repeat.min()) {
                Fork fork = new Fork(branches.size(), next);
                branches.add(next);
                branches.set(fork.branch(), compile(repeat.body(), repeat.max() == Expr.UNBOUNDED ? fork : next));
                step = fork;
            }
            for (int i = 0; i < repeat.min(); i++) {
                step = compile(repeat.body(), step);
            }
            return step;
        }
        List<Expr> parts = expr.children();
        for (int i = parts.size() - 1; i >= 0; i--) {
            step = compile(parts.get(i), step);
        }
        return step;
    }

    @Override
    public boolean match(String text, int start, int end, @Nullable String @Nullable [] captures) {
        BitSet tried = new BitSet();
        Deque<Retry> retries = new ArrayDeque<>();
        retries.push(new Retry(first, start, null));
        while (!retries.isEmpty()) {
            Retry retry = retries.pop();
            Step step = retry.step();
            int position = retry.position();
            Marks marks = retry.marks();
            while (true) {
                if (step instanceof OneOf oneOf
                        && position < end
                        && oneOf.chars().contains(text.charAt(position))) {
                    position++;
                    step = oneOf.next();
                } else if (step instanceof Fork fork && firstVisit(tried, fork, position - start)) {
                    retries.push(new Retry(fork.otherwise(), position, marks));
                    step = branches.get(fork.branch());
                } else if (step instanceof Literal literal
                        && position + literal.text().length() <= end
                        && text.startsWith(literal.text(), position)) {
                    position += literal.text().length();
                    step = literal.next();
                } else if (step instanceof Mark mark && !splitsCharacter(text, position)) {
                    marks = new Marks(mark.slot(), position, marks);
                    step = mark.next();
                } else if (step instanceof Done && position == end) {
                    fill(captures, text, marks);
                    return true;
                } else {
                    break;
                }
            }
        }
        return false;
    }

    private boolean firstVisit(BitSet tried, Fork fork, int offset) {
        int bit = offset * branches.size() + fork.branch();
        boolean fresh = !tried.get(bit);
        tried.set(bit);
        return fresh;
    }

    private static boolean splitsCharacter(String text, int position) {
        return position > 0
                && position < text.length()
                && Character.isSurrogatePair(text.charAt(position - 1), text.charAt(position));
    }

    private void fill(@Nullable String @Nullable [] captures, String text, @Nullable Marks marks) {
        if (captures == null) {
            return;
        }
        for (int capture : ownCaptures) {
            captures[capture] = null;
        }
        Marks close = marks;
        while (close != null) {
            Marks open = requireNonNull(close.earlier());
            captures[open.slot() / 2] = RoutePath.slice(text, open.position(), close.position());
            close = open.earlier();
        }
    }
}
