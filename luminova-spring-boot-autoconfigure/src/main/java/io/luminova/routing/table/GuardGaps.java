package io.luminova.routing.table;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.PathSet;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.text.BoundedRegex;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds, at start-up, a guard that covers only some paths of a handler, as one on {@code /orders/(:int)} misses
 * {@code /orders/+7}. Automata are built only for a pair that looks suspect, so that other applications do not pay for
 * them.
 */
public final class GuardGaps {
    /**
     * One pattern of a route, or of a mapping of Spring's.
     *
     * @param handler equal for the aliases of one handler
     * @param limit the pattern of a prefix that limits it further
     */
    public record Served(Object handler, String name, Set<Verb> verbs, RoutePattern pattern, RoutePattern limit) {
        public Served(Object handler, String name, Set<Verb> verbs, RoutePattern pattern) {
            this(handler, name, verbs, pattern, pattern);
        }

        public static Served of(RouteDefinition route) {
            RoutePattern limit =
                    route.scope() == null ? route.lead() : route.scope().pattern();
            return new Served(route.target(), route.target().describe(), route.verbs(), route.lead(), limit);
        }

        /** False only if the guard runs for none of its requests. */
        public boolean mayMeet(RouteDefinition guard) {
            try {
                return sharesMethod(guard)
                        && guard.lead().mayOverlap(pattern)
                        && guard.lead().mayOverlap(limit);
            } catch (BoundedRegex.BudgetExceededException e) {
                return true;
            }
        }

        private boolean sharesMethod(RouteDefinition guard) {
            return (VerbMask.of(verbs) & VerbMask.of(guard.verbs())) != 0;
        }

        @Override
        public String toString() {
            return name + " on \"" + pattern + "\"";
        }
    }

    private final List<RouteDefinition> guards;
    private final PatternParser parser;
    private @Nullable ReachablePaths reach;

    public GuardGaps(RouteTable table) {
        this.guards = table.before().values();
        this.parser = table.parser();
    }

    public void find(List<Served> served, Consumer<Mistake> warnings) {
        Map<Object, List<Served>> aliases = served.stream().collect(Collectors.groupingBy(Served::handler));
        for (RouteDefinition guard : guards) {
            for (Served handler : served) {
                if (handler.mayMeet(guard)) {
                    warnIfNarrower(guard, handler, warnings);
                    requireNonNull(aliases.get(handler.handler())).stream()
                            .filter(alias -> isOutside(guard, alias) && coversWholly(guard, handler))
                            .forEach(
                                    alias -> warnings.accept(
                                            guard.mistake(
                                                    "This guard covers " + handler + ", and not its alias \""
                                                            + alias.pattern() + "\".",
                                                    "Give the guard that pattern too, or make the alias a handler of its own if it is meant to be open.")));
                }
            }
        }
    }

    private void warnIfNarrower(RouteDefinition guard, Served handler, Consumer<Mistake> warnings) {
        PathSet missed = guard.lead().differsInAValueFrom(handler.pattern()) ? reach().of(handler.pattern()) : null;
        PathSet own = missed == null ? null : reach().of(guard);
        if (missed == null || own == null || !missed.meets(own)) {
            return;
        }
        for (RouteDefinition same : guards) {
            if (same.target().equals(guard.target()) && handler.sharesMethod(same)) {
                missed = minus(missed, reach().of(same));
                for (RoutePattern except : same.except()) {
                    missed = minus(missed, reach().of(except));
                }
            }
        }
        if (missed != null && !missed.isEmpty()) {
            warnings.accept(guard.mistake(
                    "This guard is narrower than " + handler + ", which is served without it at paths such as "
                            + missed.example() + ". Spring also reads +7 and 0x7 as numbers.",
                    "Use the handler's placeholder in the guard, or the guard's in the handler."));
        }
    }

    /** An alias under another guard that names its path is guarded in another way on purpose. */
    private boolean isOutside(RouteDefinition guard, Served alias) {
        return alias.sharesMethod(guard)
                && !alias.mayMeet(guard)
                && guards.stream()
                        .noneMatch(other -> alias.mayMeet(other)
                                && (other.target().equals(guard.target())
                                        || !other.lead().leadingLiterals().isEmpty()));
    }

    private boolean coversWholly(RouteDefinition guard, Served handler) {
        PathSet paths = reach().of(handler.pattern());
        PathSet missed = minus(paths, reach().of(guard));
        return missed != null && missed.isEmpty() && guard.except().stream().noneMatch(handler.pattern()::mayOverlap);
    }

    /** Null if either is not known. */
    private static @Nullable PathSet minus(@Nullable PathSet paths, @Nullable PathSet others) {
        return paths == null || others == null ? null : paths.minus(others);
    }

    private ReachablePaths reach() {
        if (reach == null) {
            reach = new ReachablePaths(parser);
        }
        return reach;
    }
}
