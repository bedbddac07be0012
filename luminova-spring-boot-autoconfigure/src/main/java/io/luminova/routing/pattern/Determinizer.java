package io.luminova.routing.pattern;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes an automaton deterministic for {@code PathSet}, and gives up beyond a number of states. The automaton library's
 * own method has no limit, and some expressions would exhaust the heap.
 */
final class Determinizer {
    private static final int MAX_STATES = 5000;

    private final Map<Set<State>, State> states = new HashMap<>();
    private final Deque<Set<State>> pending = new ArrayDeque<>();

    private Determinizer() {}

    /** A new deterministic automaton for the same texts, or null if that takes too many states. */
    static @Nullable Automaton of(Automaton automaton) {
        Determinizer subsets = new Determinizer();
        Automaton result = new Automaton();
        result.setInitialState(subsets.stateOf(Set.of(automaton.getInitialState())));
        while (!subsets.pending.isEmpty()) {
            if (subsets.states.size() > MAX_STATES) {
                return null;
            }
            subsets.connect(subsets.pending.remove());
        }
        return result;
    }

    private State stateOf(Set<State> subset) {
        return states.computeIfAbsent(subset, unused -> {
            pending.add(subset);
            return new State();
        });
    }

    private void connect(Set<State> subset) {
        State from = stateOf(subset);
        List<Transition> moves = new ArrayList<>();
        NavigableSet<Integer> borders = new TreeSet<>();
        for (State member : subset) {
            from.setAccept(from.isAccept() || member.isAccept());
            for (Transition move : member.getTransitions()) {
                moves.add(move);
                borders.add((int) move.getMin());
                borders.add(move.getMax() + 1);
            }
        }
        int first = 0;
        for (int border : borders) {
            Set<State> targets = new HashSet<>();
            for (Transition move : moves) {
                if (move.getMin() <= first && first <= move.getMax()) {
                    targets.add(move.getDest());
                }
            }
            if (border > first && !targets.isEmpty()) {
                from.addTransition(new Transition((char) first, (char) (border - 1), stateOf(targets)));
            }
            first = border;
        }
    }
}
