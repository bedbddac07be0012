package io.luminova.routing.table;

import io.luminova.routing.pattern.Segment;
import io.luminova.routing.pattern.Segment.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The nodes of a {@link SegmentTree} in one array, each followed by its descendants. As objects, the nodes of a large
 * table lie scattered, and a lookup spends most of its time waiting for memory.
 *
 * <p>A node is known by its offset. It has a header, then its leaves, then its children that are not plain text, best
 * first, and then an open-addressing table of those that are.
 */
final class PackedNodes {
    static final int ROOT = 0;

    /** No child has this offset, since it is the root's. */
    static final int ABSENT = 0;

    private static final int BEST = 0;
    private static final int STEP = 1;
    private static final int LEAVES = 2;
    private static final int OTHERS = 3;
    private static final int SLOTS = 4;
    private static final int HEADER = 5;

    /** An entry on its way down, while the tree is built. */
    record Branch(List<Segment> steps, int position, int verbs) {}

    private final int[] cells;

    /** Steps that match alike are held once, and so stay in the processor's cache. */
    private final Segment[] steps;

    /** Takes branches in order of position. */
    PackedNodes(List<Branch> branches) {
        Writer writer = new Writer();
        writer.node(branches, 0);
        this.cells = Arrays.copyOf(writer.cells, writer.size);
        this.steps = writer.steps.toArray(Segment[]::new);
    }

    /** The lowest position at or below a node. */
    int best(int node) {
        return cells[node + BEST];
    }

    /** The step that leads to a node. */
    Segment step(int node) {
        return steps[cells[node + STEP]];
    }

    /** The number of entries that end at a node. */
    int leaves(int node) {
        return cells[node + LEAVES];
    }

    int leafPosition(int node, int leaf) {
        return cells[node + HEADER + 2 * leaf];
    }

    int leafVerbs(int node, int leaf) {
        return cells[node + HEADER + 2 * leaf + 1];
    }

    int others(int node) {
        return cells[node + OTHERS];
    }

    int other(int node, int index) {
        return cells[node + HEADER + 2 * leaves(node) + index];
    }

    /** The child for a segment, which is looked up where it stands in the path, or {@link #ABSENT}. */
    int literal(int node, String path, int start, int end, int hash) {
        int slots = cells[node + SLOTS];
        if (slots == 0) {
            return ABSENT;
        }
        int table = node + HEADER + 2 * leaves(node) + others(node);
        for (int slot = slot(hash, slots); ; slot = (slot + 1) & (slots - 1)) {
            int child = cells[table + 2 * slot];
            if (child == ABSENT) {
                return ABSENT;
            } else if (cells[table + 2 * slot + 1] == hash) {
                String text = step(child).leadingText();
                if (text.length() == end - start && path.startsWith(text, start)) {
                    return child;
                }
            }
        }
    }

    /** Scatters the neighbouring hashes of names such as v1 and v2, which would otherwise form long runs. */
    private static int slot(int hash, int slots) {
        return (hash * 0x9E3779B9) >>> (Integer.numberOfLeadingZeros(slots) + 1);
    }

    private static final class Writer {
        private final List<Segment> steps = new ArrayList<>();
        private final Map<Map.Entry<Kind, String>, Integer> stepNumbers = new HashMap<>();
        private int[] cells = new int[64];
        private int size;

        int node(List<Branch> branches, int depth) {
            List<Branch> ending = new ArrayList<>();
            Map<String, List<Branch>> literals = new LinkedHashMap<>();
            Map<String, List<Branch>> others = new LinkedHashMap<>();
            for (Branch branch : branches) {
                if (depth == branch.steps().size()) {
                    ending.add(branch);
                } else {
                    Segment next = branch.steps().get(depth);
                    (next.kind() == Kind.LITERAL ? literals : others)
                            .computeIfAbsent(next.key(), key -> new ArrayList<>())
                            .add(branch);
                }
            }
            int slots = Integer.highestOneBit(literals.size()) * 4;
            int node = reserve(HEADER + 2 * ending.size() + others.size() + 2 * slots);
            if (depth > 0) {
                cells[node + BEST] = branches.get(0).position();
                cells[node + STEP] = number(branches.get(0).steps().get(depth - 1));
            }
            cells[node + LEAVES] = ending.size();
            cells[node + OTHERS] = others.size();
            cells[node + SLOTS] = slots;
            int next = node + HEADER;
            for (Branch leaf : ending) {
                cells[next++] = leaf.position();
                cells[next++] = leaf.verbs();
            }
            for (List<Branch> group : others.values()) {
                // Writing a child can replace the array, so it comes before the assignment.
                int child = node(group, depth + 1);
                cells[next++] = child;
            }
            for (List<Branch> group : literals.values()) {
                String text = group.get(0).steps().get(depth).leadingText();
                file(node(group, depth + 1), text.hashCode(), next, slots);
            }
            return node;
        }

        private void file(int child, int hash, int table, int slots) {
            int slot = slot(hash, slots);
            while (cells[table + 2 * slot] != ABSENT) {
                slot = (slot + 1) & (slots - 1);
            }
            cells[table + 2 * slot] = child;
            cells[table + 2 * slot + 1] = hash;
        }

        private int number(Segment step) {
            return stepNumbers.computeIfAbsent(Map.entry(step.kind(), step.key()), key -> {
                steps.add(step);
                return steps.size() - 1;
            });
        }

        private int reserve(int count) {
            if (size + count > cells.length) {
                cells = Arrays.copyOf(cells, 2 * (size + count));
            }
            size += count;
            return size - count;
        }
    }
}
