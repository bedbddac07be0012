package io.luminova.web.throttle;

import io.luminova.text.Spelling;
import io.luminova.web.invoke.GuardSite;
import io.luminova.web.invoke.RequestWatch;
import io.luminova.web.invoke.RoutingException;
import io.luminova.web.middleware.BuiltInGuard;
import io.luminova.web.middleware.GuardStep;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/**
 * The built-in guard {@code throttle}. At start-up it prepares a step for each use, which counts each request and
 * refuses it with a 429 over the limit.
 *
 * @param limits the named ones
 * @param counters null while the throttle is switched off, when its uses are only checked
 * @param refusals is told the limit of each request that is refused
 */
public record Throttle(
        Map<String, Limit> limits, @Nullable Counters counters, BodyReading bodies, Consumer<String> refusals)
        implements BuiltInGuard, AutoCloseable {

    private static final String COUNTED = Throttle.class.getName() + ".COUNTED";

    /** The counters that a request has added to, newest first, and the least that any of them has left. */
    private record Counted(
            Counters.Key key, long remaining, @Nullable Counted earlier) {
        boolean includes(Counters.Key other) {
            return key.equals(other) || (earlier != null && earlier.includes(other));
        }
    }

    @Override
    public GuardStep prepare(List<String> arguments, String owner, GuardSite site) {
        String written = String.join(",", arguments);
        boolean named = arguments.size() == 1 && !written.isEmpty() && Character.isLetter(written.charAt(0));
        Limit limit = named ? limits.get(written) : Limit.parse(written);
        if (limit == null) {
            throw new IllegalArgumentException(
                    ("There is no limit named \"" + written + "\". " + Spelling.suggestion(written, limits.keySet()))
                            .strip());
        }
        ClientKeys clients = new ClientKeys(limit.by(), site, bodies);
        Counters store = counters;
        if (store == null) {
            return (request, response, handler, call) -> true;
        }
        Use use = new Use(
                store,
                limit,
                named ? written : owner + " " + written,
                Integer.toString(limit.max()),
                () -> refusals.accept(written));
        return (request, response, handler, call) -> {
            // A page does not depend on who is counted.
            RequestWatch watch = (RequestWatch) request.getAttribute(RequestWatch.ATTRIBUTE);
            if (watch != null) {
                watch.lookAway(true);
            }
            try {
                use.count(clients.of(request, handler, call), request, response);
                return true;
            } finally {
                if (watch != null) {
                    watch.lookAway(false);
                }
            }
        };
    }

    private record Use(Counters counters, Limit limit, String owner, String max, Runnable onRefusal) {

        /** A request that is let in counts once, however often it is forwarded. The headers tell of the limit that has least left. */
        void count(Collection<String> clients, HttpServletRequest request, HttpServletResponse response) {
            Counted counted = (Counted) request.getAttribute(COUNTED);
            long before = counted == null ? Long.MAX_VALUE : counted.remaining();
            long remaining = before;
            long wait = -1;
            for (String client : clients) {
                Counters.Key key = new Counters.Key(owner, client);
                if (counted == null || before < 0 || !counted.includes(key)) {
                    Counters.Count count = counters.add(key, limit);
                    remaining = Math.min(remaining, limit.max() - count.requests());
                    wait = count.requests() > limit.max() ? Math.max(wait, Math.max(0, count.millisLeft())) : wait;
                    counted = new Counted(key, remaining, counted);
                }
            }
            request.setAttribute(COUNTED, counted);
            if (remaining < before) {
                response.setHeader("X-RateLimit-Limit", max);
                response.setHeader("X-RateLimit-Remaining", Long.toString(Math.max(0, remaining)));
            }
            if (wait >= 0) {
                response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(Math.max(1, (wait + 999) / 1000)));
                onRefusal.run();
                throw new RoutingException(HttpStatus.TOO_MANY_REQUESTS.value());
            }
        }
    }

    @Override
    public void close() {
        if (counters != null) {
            counters.close();
        }
    }
}
