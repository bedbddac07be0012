package io.luminova.routing.pattern;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import io.luminova.routing.pattern.Expr.Anchor;
import io.luminova.routing.pattern.Expr.CharClass;
import io.luminova.routing.pattern.Expr.Chars;
import io.luminova.routing.pattern.Expr.Choice;
import io.luminova.routing.pattern.Expr.Group;
import io.luminova.routing.pattern.Expr.Omissible;
import io.luminova.routing.pattern.Expr.Repeat;
import io.luminova.routing.pattern.Expr.Sequence;
import io.luminova.routing.pattern.Expr.Special;
import io.luminova.routing.pattern.Expr.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * All paths that a pattern matches, as an automaton. The audit and the start-up checks use it to tell whether two
 * patterns overlap, or one covers the other. Not thread-safe.
 */
public final class PathSet {
    private static final int MAX_COUNT = 256;

    private final Automaton automaton;
    private @Nullable StateTable table;

    private PathSet(Automaton automaton) {
        this.automaton = automaton;
    }

    /** The paths in both sets. */
    public PathSet and(PathSet other) {
        return new PathSet(automaton.intersection(other.automaton));
    }

    /** The paths in this set only. */
    public PathSet minus(PathSet other) {
        return new PathSet(automaton.minus(other.automaton));
    }

    public boolean isEmpty() {
        return automaton.isEmpty();
    }

    /** Whether some path is in both sets. It builds no automaton, and so suits a search among many pairs. */
    public boolean meets(PathSet other) {
        return table().meets(other.table());
    }

    /** A short and readable path of this set, encoded as in a request. Null if the set is empty. */
    public @Nullable String example() {
        String text = table().example();
        return text == null ? null : text.isEmpty() ? "/" : PercentCoding.encode(text);
    }

    private StateTable table() {
        if (table == null) {
            table = new StateTable(automaton);
        }
        return table;
    }

    /** Turns patterns into sets. It remembers character classes, which are costly to work out. Not thread-safe. */
    public static final class Factory {
        private final Map<String, Automaton> classes = new HashMap<>();
        private final Automaton routable =
                new RegExp("(/([^/.][^/]*|\\.[^/.][^/]*|\\.\\.[^/]+))*", RegExp.NONE).toAutomaton();

        /** Null for a pattern that no automaton of modest size expresses, such as one with a back-reference. */
        public @Nullable PathSet of(RoutePattern pattern) {
            try {
                Automaton exact = followedBy(pattern.expr(), Automaton.makeEmptyString(), true);
                return new PathSet(withOrWithoutFinalSlash(exact).intersection(routable));
            } catch (Inexpressible e) {
                return null;
            }
        }

        private static Automaton withOrWithoutFinalSlash(Automaton exact) {
            Automaton result = deterministic(exact);
            List<State> beforeFinalSlash = result.getStates().stream()
                    .filter(state -> state.step('/') != null && state.step('/').isAccept())
                    .toList();
            beforeFinalSlash.forEach(state -> state.setAccept(true));
            return result;
        }

        private static Automaton deterministic(Automaton automaton) {
            Automaton result = Determinizer.of(automaton);
            if (result == null) {
                throw new Inexpressible();
            }
            return result;
        }

        /**
         * The automaton for these parts and then the rest. It is built from the right, so that a lookahead can be
         * intersected with all that follows it.
         */
        private Automaton followedBy(Expr expr, Automaton next, boolean toTheEnd) {
            if (expr instanceof Text text) {
                return Automaton.makeString(text.text()).concatenate(next);
            } else if (expr instanceof Chars chars) {
                return oneOf(chars.regex, c -> chars.contains((char) c)).concatenate(next);
            } else if (expr instanceof CharClass chars) {
                return oneOf(chars.regex().pattern(), c -> chars.contains((char) c))
                        .concatenate(next);
            } else if (expr instanceof Sequence || expr instanceof Group) {
                Automaton result = next;
                for (int i = expr.children().size() - 1; i >= 0; i--) {
                    result = followedBy(expr.children().get(i), result, toTheEnd);
                }
                return result;
            } else if (expr instanceof Choice choice) {
                return Automaton.union(choice.options().stream()
                        .map(option -> followedBy(option, next, toTheEnd))
                        .toList());
            } else if (expr instanceof Omissible omissible) {
                return followedBy(omissible.group(), next, toTheEnd).union(next);
            } else if (expr instanceof Repeat repeat && isExpressible(repeat)) {
                Automaton once = followedBy(repeat.body(), Automaton.makeEmptyString(), false);
                return (repeat.max() == Expr.UNBOUNDED
                                ? once.repeat(repeat.min())
                                : once.repeat(repeat.min(), repeat.max()))
                        .concatenate(next);
            } else if (toTheEnd
                    && expr instanceof Special special
                    && Set.of("(?=", "(?!").contains(special.opening())) {
                Automaton ahead = deterministic(followedBy(special.body(), Automaton.makeAnyString(), true));
                return special.opening().equals("(?=") ? next.intersection(ahead) : next.minus(ahead);
            } else if (toTheEnd
                    && expr instanceof Anchor anchor
                    && anchor.regex().equals("\\z")) {
                return next.intersection(Automaton.makeEmptyString());
            }
            throw new Inexpressible();
        }

        private static boolean isExpressible(Repeat repeat) {
            return !repeat.mode().equals("+")
                    && (repeat.max() == Expr.UNBOUNDED ? repeat.min() : repeat.max()) <= MAX_COUNT;
        }

        private Automaton oneOf(String key, IntPredicate member) {
            return classes.computeIfAbsent(key, unused -> {
                Automaton result = new Automaton();
                State accept = new State();
                accept.setAccept(true);
                int start = 0;
                for (int c = 0; c <= Character.MAX_VALUE + 1; c++) {
                    if (c > Character.MAX_VALUE || !member.test(c)) {
                        if (c > start) {
                            result.getInitialState()
                                    .addTransition(new Transition((char) start, (char) (c - 1), accept));
                        }
                        start = c + 1;
                    }
                }
                return result;
            });
        }
    }

    private static final class Inexpressible extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
