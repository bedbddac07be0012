package io.luminova.routing.pattern;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.Segment.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A compiled pattern, which matches a request's path, takes its captures and builds paths for links. Two are equal if
 * they differ only in spelling, such as in the names of their captures.
 */
public final class RoutePattern {
    /** Compares segments from the left, most specific first. */
    public static final Comparator<RoutePattern> BY_RANK = RoutePattern::compareRanks;

    /** Orders the patterns that {@code BY_RANK} finds equal, whatever the order of declaration. */
    public static final Comparator<RoutePattern> TIE_BREAK = RoutePattern::breakTie;

    /** Most specific first, with no ties between different patterns. */
    public static final Comparator<RoutePattern> NARROWEST = BY_RANK.thenComparing(TIE_BREAK);

    /**
     * What {@code capturedSegments} gives for a pattern that has more than plain text and whole-segment placeholders.
     */
    public static final int IRREGULAR = -1;

    private final String source;
    private final Segment[] steps;
    private final Rank[] ranks;
    private final int[] breadths;
    private final List<Capture> captures;
    private final int captureCount;
    private final int[] rootCaptures;
    private final Expr expr;
    private final String regex;

    RoutePattern(String source, SegmentCompiler.Compiled compiled, List<Capture> captures) {
        this.source = source;
        this.steps = compiled.steps().toArray(new Segment[0]);
        this.ranks = compiled.ranks().toArray(new Rank[0]);
        this.breadths = compiled.breadths();
        this.captures = captures;
        this.captureCount = captures.size();
        int[] roots = new int[captureCount];
        int rootCount = 0;
        for (int i = 0; i < captureCount; i++) {
            if (captures.get(i).type() == Placeholder.ROOT && !captures.get(i).optional()) {
                roots[rootCount++] = i;
            }
        }
        this.rootCaptures = Arrays.copyOf(roots, rootCount);
        this.expr = compiled.whole();
        this.regex = RegexWriter.plain(expr);
    }

    /**
     * One bit for each segment that is a capture, or {@code IRREGULAR}. A lookup takes the captures by it, without
     * matching again.
     */
    public int capturedSegments() {
        int bits = 0;
        for (int i = 0; i < steps.length; i++) {
            if (steps[i].isCapture() && i < Integer.SIZE - 1) {
                bits |= 1 << i;
            } else if (steps[i].kind() != Kind.LITERAL) {
                return IRREGULAR;
            }
        }
        return bits;
    }

    /** The pattern as it was written, with a leading slash and no final one. */
    public String source() {
        return source;
    }

    public List<Segment> steps() {
        return List.of(steps);
    }

    public List<Capture> captures() {
        return captures;
    }

    /** The segments of plain text that the pattern starts with. */
    public List<String> leadingLiterals() {
        List<String> literals = new ArrayList<>();
        for (int i = 0; i < steps.length && steps[i].kind() == Kind.LITERAL; i++) {
            literals.add(steps[i].leadingText());
        }
        return Collections.unmodifiableList(literals);
    }

    /** Whether it matches one path only. */
    public boolean isLiteral() {
        return leadingLiterals().size() == steps.length;
    }

    /** Whether some part of it can span segments. */
    public boolean hasCatchAll() {
        return List.of(ranks).contains(Rank.CATCH_ALL);
    }

    /** Whether it matches its {@link #leadingLiterals} and every path below them. */
    public boolean isSubtree() {
        return ranks.length == leadingLiterals().size() + 1 && regex.endsWith("(?:/(.*))?") && rootCaptures.length == 1;
    }

    public boolean matches(RoutePath path) {
        return match(0, path.text(), 0, null) || match(0, path.text() + "/", 0, null);
    }

    /**
     * The value of each capture, null for one that is missing. The result is null if the path does not match.
     *
     * @throws io.luminova.text.BoundedRegex.BudgetExceededException if a user's expression ran out of steps
     */
    public @Nullable String @Nullable [] match(RoutePath path) {
        @Nullable String[] values = new String[captureCount];
        if (!match(0, path.text(), 0, values) && !match(0, path.text() + "/", 0, values)) {
            return null;
        }
        for (int root : rootCaptures) {
            values[root] = Objects.requireNonNullElse(values[root], "");
        }
        return values;
    }

    /** Each step writes all of its captures, so that a failed attempt leaves none behind in the one that succeeds. */
    private boolean match(int first, String text, int from, @Nullable String @Nullable [] values) {
        int position = from;
        for (int index = first; index < steps.length; index++) {
            Segment step = steps[index];
            if (step.kind() == Kind.REST) {
                return step.match(text, position, text.length(), values);
            }
            int start = position + 1;
            int end = start > text.length() ? -1 : step.endIn(text, start);
            if (step.kind() == Kind.OPTIONAL) {
                // Its capture is written last, when it is certain that the segment is there.
                if (end >= 0 && step.matches(text, start, end) && match(index + 1, text, end, values)) {
                    return step.match(text, start, end, values);
                }
            } else if (end >= 0 && (step.kind() == Kind.LITERAL || step.match(text, start, end, values))) {
                position = end;
            } else {
                return false;
            }
        }
        return position == text.length();
    }

    /**
     * For each segment of a matching path, the index of the capture that takes its end, and with that its matrix
     * variables, or -1.
     */
    public int[] capturesBySegment(RoutePath path) {
        @Nullable String[] values = requireNonNull(match(path));
        String text = path.text();
        int[] owners = new int[path.segments().size()];
        Arrays.fill(owners, -1);
        int position = 0;
        int segment = 0;
        int nextCapture = 0;
        for (int i = 0; i < steps.length && segment < owners.length && steps[i].kind() != Kind.REST; i++) {
            int slash = text.indexOf('/', position + 1);
            int end = slash < 0 ? text.length() : slash;
            @Nullable String[] own = new String[captureCount];
            boolean fits = steps[i].kind() == Kind.LITERAL || steps[i].match(text, position + 1, end, own);
            for (int capture = 0; fits && capture < captureCount; capture++) {
                if (own[capture] != null && values[capture] != null) {
                    owners[segment] = capture;
                    nextCapture = capture + 1;
                }
            }
            if (steps[i].kind() != Kind.OPTIONAL || owners[segment] >= 0) {
                position = end;
                segment++;
            }
        }
        // A capture that spans segments has no step of its own, so its value is searched for in the path.
        for (int capture = nextCapture; capture < captureCount; capture++) {
            String value = values[capture];
            int start = value == null || value.isEmpty() ? -1 : text.indexOf(value, position);
            if (value != null && start >= 0) {
                position = start + value.length();
                Arrays.fill(owners, slashes(text, start + 1) - 1, slashes(text, position), capture);
            }
        }
        return owners;
    }

    private static int slashes(String text, int end) {
        return (int) text.chars().limit(end).filter(c -> c == '/').count();
    }

    /** The encoded path from which {@link #match} takes exactly these values, or null if there is none. */
    public @Nullable String expand(List<@Nullable String> values) {
        return PathBuilder.expand(this, values);
    }

    /** A quick test that is false only if no path matches both patterns. */
    public boolean mayOverlap(RoutePattern other) {
        for (int i = 0; i < Math.max(steps.length, other.steps.length); i++) {
            Segment a = i < steps.length ? steps[i] : null;
            Segment b = i < other.steps.length ? other.steps[i] : null;
            if (isOpen(a) || isOpen(b)) {
                return true;
            } else if (a == null || b == null) {
                return (a == null ? requireNonNull(b) : a).matches("", 0, 0);
            } else if (refuses(a, b) || refuses(b, a)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether it spells the same addresses as the other, but for a value that it describes in another way:
     * {@code /owners/(:int)/edit} and <code>/owners/{id}/edit</code>.
     */
    public boolean differsInAValueFrom(RoutePattern other) {
        boolean differs = false;
        for (int i = 0; i < steps.length && !isOpen(steps[i]); i++) {
            if (i == other.steps.length || (steps[i].kind() == Kind.LITERAL && other.steps[i].kind() != Kind.LITERAL)) {
                return false;
            }
            differs |= steps[i].isOpenEnded()
                    && other.steps[i].kind() != Kind.LITERAL
                    && !steps[i].key().equals(other.steps[i].key());
        }
        return differs && mayOverlap(other);
    }

    private static boolean isOpen(@Nullable Segment step) {
        return step != null && (step.kind() == Kind.OPTIONAL || step.kind() == Kind.REST);
    }

    private static boolean refuses(Segment step, Segment literal) {
        return literal.kind() == Kind.LITERAL
                && !step.matches(literal.leadingText(), 0, literal.leadingText().length());
    }

    Expr expr() {
        return expr;
    }

    private static int compareRanks(RoutePattern a, RoutePattern b) {
        for (int i = 0; i < Math.max(a.ranks.length, b.ranks.length); i++) {
            int order = a.rank(i).compareTo(b.rank(i));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    private static int breakTie(RoutePattern a, RoutePattern b) {
        int order = Arrays.compare(a.breadths, b.breadths);
        return order != 0 ? order : a.regex.compareTo(b.regex);
    }

    private Rank rank(int index) {
        return index < ranks.length ? ranks[index] : Rank.END;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RoutePattern pattern && regex.equals(pattern.regex);
    }

    @Override
    public int hashCode() {
        return regex.hashCode();
    }

    @Override
    public String toString() {
        return source;
    }
}
