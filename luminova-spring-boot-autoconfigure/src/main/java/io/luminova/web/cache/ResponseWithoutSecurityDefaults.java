package io.luminova.web.cache;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A view of a response that hides Spring Security's default headers against caching, so that they do not keep an async
 * page from being stored. Spring Security writes them when its filters are left, which for an async result is before
 * the page is rendered.
 */
final class ResponseWithoutSecurityDefaults extends HttpServletResponseWrapper {
    private static final Map<String, String> DEFAULTS = Map.of(
            "cache-control", "no-cache, no-store, max-age=0, must-revalidate", "pragma", "no-cache", "expires", "0");

    ResponseWithoutSecurityDefaults(HttpServletResponse response) {
        super(response);
    }

    static boolean isNeededFor(HttpServletResponse response) {
        return DEFAULTS.entrySet().stream()
                .allMatch(header -> header.getValue().equals(response.getHeader(header.getKey())));
    }

    @Override
    public Collection<String> getHeaders(String name) {
        List<String> values = new ArrayList<>(super.getHeaders(name));
        values.remove(DEFAULTS.get(name.toLowerCase(Locale.ROOT)));
        return values;
    }

    @Override
    public @Nullable String getHeader(String name) {
        return getHeaders(name).stream().findFirst().orElse(null);
    }

    @Override
    public boolean containsHeader(String name) {
        return !getHeaders(name).isEmpty();
    }

    @Override
    public Collection<String> getHeaderNames() {
        return super.getHeaderNames().stream().filter(this::containsHeader).toList();
    }
}
