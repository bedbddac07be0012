package io.luminova.routing.pattern;

import io.luminova.routing.pattern.Expr.Chars;
import io.luminova.routing.pattern.Expr.Repeat;
import io.luminova.routing.pattern.Expr.Sequence;
import io.luminova.routing.pattern.Expr.Text;
import org.jspecify.annotations.Nullable;

/** Matches a segment of a request's path against one built-in placeholder, in a single pass. */
record PlaceholderMatcher(Placeholder type, int capture) implements TextMatcher {
    private static final int FAILED = -1;

    @Override
    public boolean match(String text, int start, int end, @Nullable String @Nullable [] captures) {
        boolean matches = type == Placeholder.STRING ? end > start : consume(type.shape, text, start, end) == end;
        if (matches && captures != null) {
            captures[capture] = RoutePath.slice(text, start, end);
        }
        return matches;
    }

    /** The position after the longest match. */
    private static int consume(Expr shape, String text, int start, int end) {
        if (shape instanceof Repeat repeat) {
            int position = start;
            int count = 0;
            for (; count < repeat.max() && position < end; count++) {
                int next = repeat.body() instanceof Chars chars
                        ? (chars.contains(text.charAt(position)) ? position + 1 : FAILED)
                        : consume(repeat.body(), text, position, end);
                if (next == FAILED) {
                    break;
                }
                position = next;
            }
            return count >= repeat.min() ? position : FAILED;
        }
        if (shape instanceof Sequence sequence) {
            int position = start;
            for (int i = 0; i < sequence.parts().size() && position != FAILED; i++) {
                position = consume(sequence.parts().get(i), text, position, end);
            }
            return position;
        }
        String literal = ((Text) shape).text();
        return start + literal.length() <= end && text.startsWith(literal, start) ? start + literal.length() : FAILED;
    }
}
