package io.luminova.web.cache;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.HttpHeaders;
import org.springframework.web.context.request.async.WebAsyncManager;
import org.springframework.web.context.request.async.WebAsyncUtils;

/**
 * Remembers the response headers that filters, guards and interceptors have set, so that {@code PageExchange} does not
 * store them with the page. They describe one request, as a rate limit does. With an async result, all of those run
 * twice.
 */
final class ForeignHeaders {
    private final HttpHeaders values = new HttpHeaders();

    /** The names that the route has set, in lower case. Its async work does so from another thread. */
    private final Set<String> own = ConcurrentHashMap.newKeySet();

    private final WebAsyncManager async;
    private volatile HttpHeaders whenSuspended = new HttpHeaders();

    /** Takes the response just before the route runs. */
    ForeignHeaders(HttpServletRequest request, HttpServletResponse response) {
        async = WebAsyncUtils.getAsyncManager(request);
        values.addAll(Page.headersOf(response));
        // These have setters of their own.
        own.addAll(Set.of("content-type", "content-language"));
    }

    void noteOwn(String name) {
        // The dispatch that brings the result gives the route's response to the filters too.
        if (!async.hasConcurrentResult()) {
            own.add(name.toLowerCase(Locale.ROOT));
        }
    }

    void suspend(HttpServletResponse response) {
        whenSuspended = Page.headersOf(response);
    }

    void resume(HttpServletResponse response) {
        Page.headersOf(response).forEach((name, now) -> {
            if (values.containsHeader(name) || !own.contains(name.toLowerCase(Locale.ROOT))) {
                values.addAll(name, Page.without(now, whenSuspended.getOrEmpty(name)));
            }
        });
    }

    HttpHeaders values() {
        return values;
    }
}
