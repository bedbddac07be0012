package io.luminova.routing.table;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.Segment;
import io.luminova.routing.pattern.Segment.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Patterns merged by their common leading segments. Nothing in it changes after construction.
 *
 * <p>The tree knows nothing of ranks. Entries come in order of precedence, and each node knows the best position below
 * it, so a search leaves out every branch that cannot beat what it has found.
 */
final class SegmentTree {
    static final int NONE = Integer.MAX_VALUE;

    private static final Node[] NO_NODES = {};
    private static final Leaf[] NO_LEAVES = {};

    private record Leaf(int position, int verbs, @Nullable Predicate<RoutePath> condition) {}

    /** An entry on its way down, while the tree is built. */
    private record Branch(List<Segment> steps, Leaf leaf) {}

    private final Node root;

    SegmentTree(List<? extends PatternIndex.Entry<?>> entries) {
        List<Branch> branches = new ArrayList<>();
        for (PatternIndex.Entry<?> entry : entries) {
            Leaf leaf = new Leaf(branches.size(), VerbMask.of(entry.verbs()), entry.condition());
            branches.add(new Branch(entry.pattern().steps(), leaf));
        }
        this.root = new Node(null, branches, 0);
    }

    /** The lowest position that matches, or {@link #NONE}. */
    int first(int verbs, RoutePath path) {
        Search search = new Search(verbs, path, false);
        search.visit(root, 0);
        return search.best;
    }

    /** Every position that matches, or null if none does. */
    @Nullable
    BitSet all(int verbs, RoutePath path) {
        Search search = new Search(verbs, path, true);
        search.visit(root, 0);
        return search.found;
    }

    private static final class Node {
        /** The step that leads here. */
        final @Nullable Segment step;

        final String text;
        final int hash;
        final int best;
        final Leaf[] leaves;
        /** An open-addressing table, so that a segment is looked up where it stands in the path, with no copy. */
        final @Nullable Node[] literals;
        /** The other children, best first. */
        final Node[] others;

        Node(@Nullable Segment step, List<Branch> branches, int depth) {
            this.step = step;
            this.text = step == null ? "" : step.leadingText().intern();
            this.hash = text.hashCode();
            this.best = branches.isEmpty() ? NONE : branches.get(0).leaf().position();
            List<Leaf> ending = new ArrayList<>();
            Map<String, List<Branch>> byLiteral = new LinkedHashMap<>();
            Map<String, List<Branch>> byOther = new LinkedHashMap<>();
            for (Branch branch : branches) {
                if (depth == branch.steps().size()) {
                    ending.add(branch.leaf());
                } else {
                    Segment next = branch.steps().get(depth);
                    (next.kind() == Kind.LITERAL ? byLiteral : byOther)
                            .computeIfAbsent(next.key(), key -> new ArrayList<>())
                            .add(branch);
                }
            }
            this.leaves = ending.toArray(NO_LEAVES);
            this.literals = hashed(children(byLiteral, depth));
            this.others = children(byOther, depth).toArray(NO_NODES);
        }

        private static List<Node> children(Map<String, List<Branch>> groups, int depth) {
            return groups.values().stream()
                    .map(group -> new Node(group.get(0).steps().get(depth), group, depth + 1))
                    .toList();
        }

        private static @Nullable Node[] hashed(List<Node> nodes) {
            if (nodes.isEmpty()) {
                return NO_NODES;
            }
            @Nullable Node[] table = new Node[Integer.highestOneBit(nodes.size()) * 4];
            for (Node node : nodes) {
                int slot = slot(node.hash, table.length);
                while (table[slot] != null) {
                    slot = (slot + 1) & (table.length - 1);
                }
                table[slot] = node;
            }
            return table;
        }

        /** Scatters the neighbouring hashes of names such as v1 and v2, which would otherwise form long runs. */
        private static int slot(int hash, int size) {
            return (hash * 0x9E3779B9) >>> (Integer.numberOfLeadingZeros(size) + 1);
        }

        @Nullable
        Node literal(String path, int start, int end, int wanted) {
            for (int slot = slot(wanted, literals.length); ; slot = (slot + 1) & (literals.length - 1)) {
                Node node = literals[slot];
                if (node == null
                        || (node.hash == wanted
                                && node.text.length() == end - start
                                && path.startsWith(node.text, start))) {
                    return node;
                }
            }
        }
    }

    private static final class Search {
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
        void visit(Node node, int position) {
            int length = text.length();
            int start = length;
            int end = length;
            if (position >= length) {
                accept(node.leaves);
            } else {
                start = position + 1;
                int hash = 0;
                for (end = start; end < length && text.charAt(end) != '/'; end++) {
                    hash = 31 * hash + text.charAt(end);
                }
                Node literal = node.literals.length == 0 ? null : node.literal(text, start, end, hash);
                if (literal != null && literal.best < best) {
                    visit(literal, end);
                }
            }
            for (Node child : node.others) {
                if (child.best >= best) {
                    return;
                }
                Segment step = requireNonNull(child.step);
                if (step.kind() == Kind.REST) {
                    if (matchesRest(step, position)) {
                        accept(child.leaves);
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

        private void accept(Leaf[] leaves) {
            for (Leaf leaf : leaves) {
                if (leaf.position() < best
                        && (leaf.verbs() & verbs) != 0
                        && (leaf.condition() == null || leaf.condition().test(path))) {
                    if (!wantsAll) {
                        best = leaf.position();
                        return;
                    }
                    if (found == null) {
                        found = new BitSet();
                    }
                    found.set(leaf.position());
                }
            }
        }
    }
}
