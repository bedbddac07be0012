package io.luminova.web.middleware;

import io.luminova.routing.Status;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.MiddlewareMatch;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import io.luminova.web.invoke.AsyncResults;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.Endpoints;
import io.luminova.web.invoke.Invoker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.http.ResponseEntity;

/** Holds the application's HTTP middleware, and finds for each request all that matches any reading of its path. */
public final class MiddlewareTable {
    private final PatternIndex<Endpoint> before;
    private final PatternIndex<Endpoint> after;
    private final PatternIndex<Endpoint> always;
    private final @Nullable NamedGuards named;
    private final Invoker invoker;
    private final BodyLimits limits;
    private final @Nullable CaseSpellings spellings;
    private final boolean empty;

    /**
     * @param anyCase whether something serves paths without regard to case
     */
    public MiddlewareTable(
            RouteTable table,
            Endpoints endpoints,
            @Nullable NamedGuards named,
            BodyLimits limits,
            boolean anyCase,
            Consumer<Mistake> mistakes) {
        this.named = named;
        this.limits = limits;
        this.spellings = anyCase ? new CaseSpellings(table.middleware().stream()) : null;
        this.before = table.before().map(endpoints::of);
        this.after = table.after().map(endpoints::of);
        this.always = table.always().map(endpoints::of);
        this.invoker = endpoints.invoker();
        this.empty = table.middleware().isEmpty();
        List<Class<?>> verdicts = List.of(void.class, boolean.class, Boolean.class, Status.class);
        for (RouteDefinition definition : table.middleware()) {
            boolean guard = definition.kind() == RouteDefinition.Kind.BEFORE;
            if (definition.target() instanceof Target.OfMethod target
                    && !KotlinDetector.isSuspendingFunction(target.method())) {
                Class<?> type = target.method().getReturnType();
                if (!verdicts.contains(type) && !(guard && ResponseEntity.class.isAssignableFrom(type))) {
                    mistakes.accept(definition.mistake(
                            "This middleware returns " + type.getSimpleName() + ", which means nothing here.",
                            guard
                                    ? "Return void, boolean, Status or ResponseEntity."
                                    : "Return void, boolean or Status."));
                } else if (AsyncResults.comeFrom(target.method())) {
                    mistakes.accept(definition.mistake(
                            "A guard cannot answer asynchronously.", "Give the ResponseEntity the body itself."));
                }
            }
        }
    }

    public boolean isEmpty() {
        return empty;
    }

    /**
     * The middleware for a request, or null if there is none.
     *
     * @param alias another name of the same address, which counts for patterns that name their first segment
     */
    public @Nullable RequestMiddleware find(String method, RoutePath path, @Nullable RoutePath alias) {
        List<Call> guards = calls(before, method, path, alias);
        List<Call> finishers = calls(after, method, path, alias);
        List<Call> cleaners = always.values().isEmpty() ? List.of() : calls(always, method, path, alias);
        return guards.isEmpty() && finishers.isEmpty() && cleaners.isEmpty()
                ? null
                : new RequestMiddleware(invoker, limits, named, path, guards, finishers, cleaners);
    }

    static boolean namesFirstSegment(Endpoint middleware) {
        return !middleware.definition().lead().leadingLiterals().isEmpty();
    }

    private List<MiddlewareMatch<Endpoint>> matches(
            PatternIndex<Endpoint> index, String method, RoutePath path, @Nullable RoutePath alias) {
        List<MiddlewareMatch<Endpoint>> matches = MiddlewareMatch.find(index, Endpoint::definition, method, path);
        if (alias == null && spellings == null) {
            return matches;
        }
        Map<Endpoint, MiddlewareMatch<Endpoint>> further = new HashMap<>();
        for (RoutePath name : alias == null ? List.of(path) : List.of(path, alias)) {
            Stream.concat(Stream.of(name), spellings == null ? Stream.empty() : spellings.of(name).stream())
                    .flatMap(spelling -> MiddlewareMatch.find(index, Endpoint::definition, method, spelling).stream())
                    .filter(match -> name.equals(path) || namesFirstSegment(match.middleware()))
                    // What matches the path as it was sent has had its say, also through its except.
                    .filter(match -> !match.middleware().definition().covers(path))
                    .forEach(match -> further.putIfAbsent(match.middleware(), match));
        }
        return Stream.concat(matches.stream(), further.values().stream())
                .sorted(Comparator.comparingInt(match -> index.values().indexOf(match.middleware())))
                .toList();
    }

    private List<Call> calls(PatternIndex<Endpoint> index, String method, RoutePath path, @Nullable RoutePath alias) {
        List<MiddlewareMatch<Endpoint>> matches = matches(index, method, path, alias);
        if (matches.isEmpty()) {
            return List.of();
        }
        List<Call> calls = new ArrayList<>(matches.size());
        for (MiddlewareMatch<Endpoint> match : matches) {
            Call call = new Call(match.middleware(), match.reading(), null);
            int earlier = 0;
            while (earlier < calls.size() && !repeats(call, calls.get(earlier))) {
                earlier++;
            }
            if (earlier == calls.size()) {
                calls.add(call);
            } else if (namesFirstSegment(call.endpoint())
                    && !namesFirstSegment(calls.get(earlier).endpoint())) {
                // Only this pattern reaches Actuator and other servlets.
                calls.set(earlier, call);
            }
        }
        return calls;
    }

    /** One method runs once, however many of its patterns or the path's readings match, unless its arguments differ. */
    private static boolean repeats(Call call, Call earlier) {
        return call.endpoint()
                        .definition()
                        .target()
                        .equals(earlier.endpoint().definition().target())
                && (!call.endpoint().readsPath() || readTheSame(call, earlier));
    }

    /** The order of the captures counts as well as their names and values, since a parameter may take one by position. */
    private static boolean readTheSame(Call call, Call earlier) {
        return call.path().text().equals(earlier.path().text())
                && List.copyOf(call.entrySet()).equals(List.copyOf(earlier.entrySet()));
    }
}
