package io.luminova.web.cache;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** The {@code Cache-Control} of a request or a response, read as RFC 9111 asks of a shared cache. */
record CacheDirectives(Map<String, String> values) {
    private static final Pattern DIRECTIVE =
            Pattern.compile("([^\\s,=]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"|([^,\\s]*+)))?");

    static CacheDirectives of(HttpServletRequest request) {
        List<String> sent = Collections.list(request.getHeaders(HttpHeaders.CACHE_CONTROL));
        return parse(sent.isEmpty() ? Collections.list(request.getHeaders(HttpHeaders.PRAGMA)) : sent);
    }

    static CacheDirectives of(HttpServletResponse response) {
        return parse(response.getHeaders(HttpHeaders.CACHE_CONTROL));
    }

    private static CacheDirectives parse(Collection<String> lines) {
        Map<String, String> values = new HashMap<>();
        for (String line : lines) {
            DIRECTIVE
                    .matcher(line)
                    .results()
                    .forEach(found -> values.merge(
                            found.group(1).toLowerCase(Locale.ROOT),
                            Objects.requireNonNullElse(found.group(found.group(2) != null ? 2 : 3), ""),
                            (first, second) -> first.equals(second) ? first : ""));
        }
        return new CacheDirectives(values);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    /** Null if the directive is absent. One that cannot be read, or contradicts itself, counts as zero. */
    private @Nullable Duration time(String name) {
        return has(name) ? seconds(values.get(name)) : null;
    }

    static Duration seconds(@Nullable String text) {
        return text == null || !text.matches("\\d+")
                ? Duration.ZERO
                : Duration.ofSeconds(text.length() > 9 ? Integer.MAX_VALUE : Long.parseLong(text));
    }

    /** Whether the request takes no stored page at all. */
    boolean wantsRendering() {
        return has("no-cache") || Duration.ZERO.equals(time("max-age"));
    }

    /** Whether the request takes this stored page. */
    boolean accepts(Page page) {
        long now = System.currentTimeMillis();
        Duration maxAge = time("max-age");
        Duration minFresh = time("min-fresh");
        return !wantsRendering()
                && (maxAge == null || now - page.createdAt() <= maxAge.toMillis())
                && (minFresh == null || page.expiresAt() - now >= minFresh.toMillis());
    }

    /** How long a response may be reused: no longer than its route's time, nor than it says itself. */
    static Duration lifetime(HttpServletResponse response, Duration ttl) {
        CacheDirectives directives = of(response);
        Duration own = directives.time(directives.has("s-maxage") ? "s-maxage" : "max-age");
        if (own == null && response.containsHeader(HttpHeaders.EXPIRES)) {
            own = Duration.ofMillis(
                    Math.max(0, date(response.getHeader(HttpHeaders.EXPIRES)) - System.currentTimeMillis()));
        }
        Duration left = own == null ? ttl : own.minus(seconds(response.getHeader(HttpHeaders.AGE)));
        return left.compareTo(ttl) < 0 ? left : ttl;
    }

    /** In milliseconds since the epoch, or -1 for what is no HTTP date. */
    static long date(@Nullable String text) {
        HttpHeaders header = new HttpHeaders();
        header.set(HttpHeaders.EXPIRES, text);
        return text == null ? -1 : header.getExpires();
    }
}
