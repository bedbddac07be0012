package io.luminova.web.middleware;

import io.luminova.routing.Status;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.MiddlewareMatch;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.Endpoints;
import io.luminova.web.invoke.Invoker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;

/** The application's HTTP middleware. */
public final class MiddlewareTable {
    private final PatternIndex<Endpoint> before;
    private final PatternIndex<Endpoint> after;
    private final Invoker invoker;
    private final boolean empty;

    public MiddlewareTable(RouteTable table, Endpoints endpoints, Consumer<Mistake> mistakes) {
        this.before = table.before().map(endpoints::of);
        this.after = table.after().map(endpoints::of);
        this.invoker = endpoints.invoker();
        this.empty = before.values().isEmpty() && after.values().isEmpty();
        List<Class<?>> verdicts = List.of(void.class, boolean.class, Boolean.class, Status.class);
        for (RouteDefinition definition : table.definitions()) {
            boolean guard = definition.kind() == RouteDefinition.Kind.BEFORE;
            if ((guard || definition.kind() == RouteDefinition.Kind.AFTER)
                    && definition.target() instanceof Target.OfMethod target) {
                Class<?> type = target.method().getReturnType();
                if (!verdicts.contains(type) && !(guard && ResponseEntity.class.isAssignableFrom(type))) {
                    mistakes.accept(definition.mistake(
                            "This middleware returns " + type.getSimpleName() + ", which means nothing here.",
                            guard
                                    ? "Return void, boolean, Status or ResponseEntity."
                                    : "Return void, boolean or Status."));
                }
            }
        }
    }

    /** The middleware for a request, or null if there is none. */
    public @Nullable RequestMiddleware find(String method, RoutePath path) {
        if (empty) {
            return null;
        }
        List<Call> guards = calls(before, method, path);
        List<Call> finishers = calls(after, method, path);
        return guards.isEmpty() && finishers.isEmpty() ? null : new RequestMiddleware(invoker, path, guards, finishers);
    }

    private static List<Call> calls(PatternIndex<Endpoint> index, String method, RoutePath path) {
        List<MiddlewareMatch<Endpoint>> matches = MiddlewareMatch.find(index, Endpoint::definition, method, path);
        if (matches.isEmpty()) {
            return List.of();
        }
        List<Call> calls = new ArrayList<>(matches.size());
        for (MiddlewareMatch<Endpoint> match : matches) {
            Call call = new Call(match.middleware(), match.reading(), null);
            if (calls.stream().noneMatch(earlier -> repeats(call, earlier))) {
                calls.add(call);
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
                && (!call.endpoint().readsPath()
                        || (call.equals(earlier)
                                && call.path().text().equals(earlier.path().text())));
    }
}
