package io.luminova.routing.pattern;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * An automaton copied into arrays, so that {@code PathSet} can look for an overlap or an example without building
 * another automaton. It starts in state 0.
 */
final class StateTable {
    /** The characters that an example path is made of where there is a choice, the preferred ones first. */
    private static final String READABLE = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ/-_.~@:,";

    private static final int COST_OF_ESCAPE = 50;

    /** For each state, its transitions by their first character, each as first, last and next state. */
    private final int[][] moves;

    private final BitSet accepting = new BitSet();

    StateTable(Automaton automaton) {
        automaton.determinize();
        List<State> states = new ArrayList<>(List.of(automaton.getInitialState()));
        Map<State, Integer> numbers = new HashMap<>(Map.of(automaton.getInitialState(), 0));
        List<int[]> rows = new ArrayList<>();
        for (int number = 0; number < states.size(); number++) {
            accepting.set(number, states.get(number).isAccept());
            List<Transition> transitions = states.get(number).getSortedTransitions(false);
            int[] row = new int[3 * transitions.size()];
            int i = 0;
            for (Transition transition : transitions) {
                row[i++] = transition.getMin();
                row[i++] = transition.getMax();
                row[i++] = numbers.computeIfAbsent(transition.getDest(), next -> {
                    states.add(next);
                    return states.size() - 1;
                });
            }
            rows.add(row);
        }
        this.moves = rows.toArray(int[][]::new);
    }

    /** Whether some text is accepted by both automata. */
    boolean meets(StateTable other) {
        int width = other.moves.length;
        BitSet seen = new BitSet(Math.multiplyExact(moves.length, width));
        seen.set(0);
        int[] pending = new int[16];
        int size = 1;
        while (size > 0) {
            int pair = pending[--size];
            if (accepting.get(pair / width) && other.accepting.get(pair % width)) {
                return true;
            }
            int[] a = moves[pair / width];
            int[] b = other.moves[pair % width];
            int i = 0;
            int j = 0;
            while (i < a.length && j < b.length) {
                int next = a[i + 2] * width + b[j + 2];
                if (a[i] <= b[j + 1] && b[j] <= a[i + 1] && !seen.get(next)) {
                    seen.set(next);
                    pending = size < pending.length ? pending : Arrays.copyOf(pending, 2 * size);
                    pending[size++] = next;
                }
                if (a[i + 1] < b[j + 1]) {
                    i += 3;
                } else {
                    j += 3;
                }
            }
        }
        return false;
    }

    /** The accepted text that is shortest, an escape counting as many characters. Null if there is none. */
    @Nullable
    String example() {
        record Walk(int state, int cost, String text) {}
        Queue<Walk> walks =
                new PriorityQueue<>(Comparator.comparingInt(Walk::cost).thenComparing(Walk::text));
        walks.add(new Walk(0, 0, ""));
        BitSet reached = new BitSet();
        while (!walks.isEmpty()) {
            Walk walk = walks.remove();
            if (accepting.get(walk.state())) {
                return walk.text();
            } else if (!reached.get(walk.state())) {
                reached.set(walk.state());
                int[] row = moves[walk.state()];
                for (int i = 0; i < row.length; i += 3) {
                    char c = pick(row[i], row[i + 1]);
                    int rank = READABLE.indexOf(c);
                    int cost = READABLE.length() * (rank < 0 ? COST_OF_ESCAPE : 1) + rank;
                    walks.add(new Walk(row[i + 2], walk.cost() + cost, walk.text() + c));
                }
            }
        }
        return null;
    }

    private static char pick(int first, int last) {
        return (char) READABLE.chars()
                .filter(c -> c >= first && c <= last)
                .findFirst()
                .orElse(Math.min(Math.max(first, '!'), last));
    }
}
