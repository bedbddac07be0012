package io.luminova.routing.table;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.pattern.Segment;
import io.luminova.routing.pattern.Segment.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search tree behind {@code PatternIndex}, in which patterns share their common leading segments. It is immutable.
 *
 * <p>The tree knows nothing of ranks. Entries come in order of precedence, and each node knows the best position below
 * it, so a search leaves out every branch that cannot beat what it has found.
 */
final class SegmentTree {
    static final int NONE = Integer.MAX_VALUE;

    /** A bit that is added to the methods of an entry that has a condition. */
    private static final int CONDITIONAL = ~VerbMask.ALL;

    private final PackedNodes nodes;
    private final List<? extends PatternIndex.Entry<?>> entries;

    /** By position. With them the usual lookup never reads its pattern, which is seldom in the processor's cache. */
    private final int[] capturedSegments;

    SegmentTree(List<? extends PatternIndex.Entry<?>> entries) {
        List<PackedNodes.Branch> branches = new ArrayList<>();
        this.capturedSegments = new int[entries.size()];
        for (PatternIndex.Entry<?> entry : entries) {
            int verbs = VerbMask.of(entry.verbs()) | (entry.condition() == null ? 0 : CONDITIONAL);
            capturedSegments[branches.size()] = entry.pattern().capturedSegments();
            branches.add(new PackedNodes.Branch(entry.pattern().steps(), branches.size(), verbs));
        }
        this.nodes = new PackedNodes(branches);
        this.entries = List.copyOf(entries);
    }

    /** The lowest position that matches, or {@link #NONE}. */
    int first(int verbs, RoutePath path) {
        Search search = new Search(verbs, path, false);
        search.visit(PackedNodes.ROOT, 0);
        return search.best;
    }

    /** Every position that matches, or null if none does. */
    @Nullable
    BitSet all(int verbs, RoutePath path) {
        Search search = new Search(verbs, path, true);
        search.visit(PackedNodes.ROOT, 0);
        return search.found;
    }

    /** The captures of an entry that matches. */
    @Nullable
    String[] captures(int position, RoutePath path) {
        int segments = capturedSegments[position];
        return segments == RoutePattern.IRREGULAR
                ? requireNonNull(entries.get(position).pattern().match(path))
                : path.segments(segments);
    }

    private final class Search {
        private final int verbs;
        private final RoutePath path;
        private final String text;
        private final boolean wantsAll;
        private int best = NONE;
        private @Nullable BitSet found;

        Search(int verbs, RoutePath path, boolean wantsAll) {
            this.verbs = verbs;
            this.path = path;
            this.text = path.text();
            this.wantsAll = wantsAll;
        }

        /**
         * Goes on from the slash at a position. A pattern may also match with a final slash, so at the end of the text
         * one empty segment is still on offer; a position past the end means that it has been taken.
         */
        void visit(int node, int position) {
            int length = text.length();
            int start = length;
            int end = length;
            if (position >= length) {
                accept(node);
            } else {
                start = position + 1;
                int hash = 0;
                for (end = start; end < length && text.charAt(end) != '/'; end++) {
                    hash = 31 * hash + text.charAt(end);
                }
                int literal = nodes.literal(node, text, start, end, hash);
                if (literal != PackedNodes.ABSENT && nodes.best(literal) < best) {
                    visit(literal, end);
                }
            }
            for (int i = 0; i < nodes.others(node); i++) {
                int child = nodes.other(node, i);
                if (nodes.best(child) >= best) {
                    return;
                }
                Segment step = nodes.step(child);
                if (step.kind() == Kind.REST) {
                    if (matchesRest(step, position)) {
                        accept(child);
                    }
                    continue;
                }
                if (position <= length && step.matches(text, start, end)) {
                    visit(child, position == length ? length + 1 : end);
                }
                if (step.kind() == Kind.OPTIONAL) {
                    visit(child, position);
                }
            }
        }

        private boolean matchesRest(Segment step, int position) {
            return (position <= text.length() && step.matches(text, position, text.length()))
                    || step.matches(text + "/", position, text.length() + 1);
        }

        private void accept(int node) {
            for (int leaf = 0; leaf < nodes.leaves(node); leaf++) {
                int position = nodes.leafPosition(node, leaf);
                int accepted = nodes.leafVerbs(node, leaf);
                if (position < best
                        && (accepted & verbs) != 0
                        && ((accepted & CONDITIONAL) == 0
                                || requireNonNull(entries.get(position).condition())
                                        .test(path))) {
                    if (!wantsAll) {
                        best = position;
                        return;
                    }
                    if (found == null) {
                        found = new BitSet();
                    }
                    found.set(position);
                }
            }
        }
    }
}
