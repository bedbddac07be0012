package io.luminova.web.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.routing.RouteLink;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriUtils;

/**
 * Implements {@code RouteLink}, which {@code Routes.link} returns. Its origin, query and fragment are held encoded, and
 * are empty while it has none.
 */
public final class DefaultRouteLink implements RouteLink {
    private final Destination destination;
    private final Map<String, @Nullable String> values;
    private final String origin;
    private final String query;
    private final String fragment;

    private record Destination(NamedRoutes routes, String name, String base, Consumer<NamedRoutes.Expansion> onPath) {}

    private DefaultRouteLink(
            Destination destination,
            Map<String, @Nullable String> values,
            String origin,
            String query,
            String fragment) {
        this.destination = destination;
        this.values = values;
        this.origin = origin;
        this.query = query;
        this.fragment = fragment;
    }

    /** The listener hears of each path that is given out without the base. */
    public static RouteLink to(NamedRoutes routes, String name, String base, Consumer<NamedRoutes.Expansion> onPath) {
        routes.named(name);
        return new DefaultRouteLink(new Destination(routes, name, base, onPath), new LinkedHashMap<>(), "", "", "");
    }

    @Override
    public RouteLink with(String name, @Nullable Object value) {
        Map<String, @Nullable String> more = new LinkedHashMap<>(values);
        more.put(name, LinkValues.text(value));
        return new DefaultRouteLink(destination, more, origin, query, fragment);
    }

    @Override
    public RouteLink query(String name, @Nullable Object value) {
        StringBuilder longer = new StringBuilder(query);
        LinkValues.texts(value)
                .forEach(text -> longer.append(longer.isEmpty() ? '?' : '&')
                        .append(UriUtils.encode(name, UTF_8))
                        .append('=')
                        .append(UriUtils.encode(text, UTF_8)));
        return new DefaultRouteLink(destination, values, origin, longer.toString(), fragment);
    }

    @Override
    public RouteLink fragment(String text) {
        return new DefaultRouteLink(destination, values, origin, query, "#" + UriUtils.encode(text, UTF_8));
    }

    @Override
    public RouteLink absolute() {
        Assert.state(
                RequestContextHolder.getRequestAttributes() != null,
                "There is no current request on this thread to take the host from. Call absolute(origin).");
        String current = ServletUriComponentsBuilder.fromCurrentContextPath()
                .replacePath(null)
                .build()
                .toUriString();
        return new DefaultRouteLink(destination, values, current, query, fragment);
    }

    @Override
    public RouteLink absolute(String given) {
        String bare = StringUtils.trimTrailingCharacter(given, '/');
        Assert.isTrue(
                bare.matches("[a-zA-Z][a-zA-Z0-9+.-]*://[^/?#\\\\\\s]+"),
                () -> "An origin is a scheme, a host and perhaps a port, as in https://shop.example, and \"" + given
                        + "\" is not");
        return new DefaultRouteLink(destination, values, bare, query, fragment);
    }

    @Override
    public String path() {
        NamedRoutes.Expansion expansion = expand();
        destination.onPath().accept(expansion);
        return expansion.path() + query + fragment;
    }

    @Override
    public String toString() {
        return origin + destination.base() + expand().path() + query + fragment;
    }

    private NamedRoutes.Expansion expand() {
        return destination.routes().byName(destination.name(), values);
    }
}
