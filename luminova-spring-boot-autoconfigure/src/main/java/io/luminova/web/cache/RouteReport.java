package io.luminova.web.cache;

import io.luminova.web.invoke.Endpoint;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Reports each hit, miss and bypass of one cached route, when {@code PageExchange} tells it: in {@code Cache-Status}
 * (RFC 9211), the log and a counter.
 */
final class RouteReport {
    static final String HEADER = "Cache-Status";

    private static final Log log = LogFactory.getLog(PageCaching.class);

    /** Clients choose the names of cookies and headers, and must fill neither the log nor the heap with them. */
    private static final int MAX_NAMES = 30;

    private static final int MAX_NAME_LENGTH = 200;

    private final Endpoint route;
    private final PageCounter counter;
    private final Map<Obstacle, Set<String>> explained = new ConcurrentHashMap<>();

    /** By header, the hash of the first value with which a page was stored. */
    private final Map<String, Integer> firstValues = new ConcurrentHashMap<>();

    private final Set<String> dividing = ConcurrentHashMap.newKeySet();

    RouteReport(Endpoint route, PageCounter counter) {
        this.route = route;
        this.counter = counter;
    }

    void hit(HttpServletResponse response) {
        count("hit");
        response.setHeader(HEADER, "luminova; hit");
    }

    void bypass(HttpServletResponse response, Obstacle.Met met) {
        count("bypass");
        say(response, met.obstacle() == Obstacle.METHOD ? "method" : "bypass", met);
    }

    /** The route is about to run. What becomes of its page is told later. */
    void miss(HttpServletResponse response, Obstacle.Met forNow) {
        count("miss");
        notStored(response, forNow);
    }

    /** A miss of a request that forbids running the route. */
    void unanswered(HttpServletResponse response) {
        count("miss");
        response.setHeader(HEADER, "luminova; detail=only-if-cached");
    }

    void stored(HttpServletResponse response) {
        response.setHeader(HEADER, "luminova; fwd=miss; stored");
    }

    void notStored(HttpServletResponse response, Obstacle.Met met) {
        say(response, "miss", met);
    }

    /** A page was stored under this header's value. Once a second value comes, the header is costing hits. */
    void storedUnder(String header, @Nullable String value) {
        int hash = String.valueOf(value).hashCode();
        Integer first =
                firstValues.size() < MAX_NAMES ? firstValues.putIfAbsent(header, hash) : firstValues.get(header);
        if (first != null && first != hash && dividing.add(header)) {
            log.warn("Visitors of " + describe() + " share a page only if they agree in \""
                    + printable(RequestTraits.inSettings(header))
                    + "\", because the application reads it. If no page depends on it, as when it is only logged,"
                    + " list it in luminova.page-cache.ignored-headers.");
        }
    }

    private void count(String result) {
        counter.count(route.pattern().source(), result);
    }

    private void say(HttpServletResponse response, String forwarded, Obstacle.Met met) {
        Obstacle obstacle = met.obstacle();
        response.setHeader(HEADER, "luminova; fwd=" + forwarded + "; detail=" + obstacle.detail());
        for (String name : met.names()) {
            String explanation = isNews(obstacle, name) ? obstacle.explain(printable(name)) : null;
            if (explanation != null) {
                log.warn("A page of " + describe() + " is not cached, because " + explanation + ".");
            }
        }
    }

    private boolean isNews(Obstacle obstacle, String name) {
        Set<String> names = explained.computeIfAbsent(obstacle, unused -> ConcurrentHashMap.newKeySet());
        return names.size() < MAX_NAMES && names.add(name);
    }

    private String describe() {
        return route.definition().target().describe();
    }

    private static String printable(String name) {
        return StringUtils.truncate(name, MAX_NAME_LENGTH).replaceAll("[\\p{Cc}\"]", "?");
    }
}
