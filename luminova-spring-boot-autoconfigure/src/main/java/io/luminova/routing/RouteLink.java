package io.luminova.routing;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A link to a named route. It is immutable: each step gives a new one.
 *
 * <pre>{@code
 * String href = routes.link("order").with("id", 7).toString();          // /orders/7
 * URI next = routes.link("orders").query("page", 2).absolute().toUri(); // https://shop.example/orders?page=2
 * String view = "redirect:" + routes.link("order").with("id", 7).path();
 * }</pre>
 *
 * <p>Values are given as they are, and the link encodes them.
 *
 * @see Routes#link
 * @see Route#name
 * @since 0.2.0
 */
public interface RouteLink {
    /**
     * Fills a capture.
     *
     * @param name the capture's; for one without a name, that of the parameter it fills, or {@code "1"}, {@code "2"} ...
     *     counting those without a name
     * @param value null or an empty {@code Optional} leaves the capture out
     */
    RouteLink with(String name, @Nullable Object value);

    /**
     * Adds a query parameter, after any of the same name.
     *
     * @param value a collection or an array repeats the parameter; null or an empty {@code Optional} adds nothing
     */
    RouteLink query(String name, @Nullable Object value);

    /** Sets the part after {@code #}. */
    RouteLink fragment(String fragment);

    /**
     * Starts the link with the scheme, host and port of the current request.
     *
     * @throws IllegalStateException outside a request
     */
    RouteLink absolute();

    /**
     * Starts the link with the given origin.
     *
     * @param origin a scheme, a host and perhaps a port, such as {@code https://shop.example}
     * @throws IllegalArgumentException if it has less or more
     */
    RouteLink absolute(String origin);

    /**
     * The link without origin and {@linkplain Routes#getBase base}, for {@code redirect:} and {@code forward:} views.
     *
     * @throws IllegalArgumentException as {@link #toString} does
     */
    String path();

    /**
     * The link as a URI.
     *
     * @throws IllegalArgumentException as {@link #toString} does
     */
    default URI toUri() {
        return URI.create(toString());
    }

    /**
     * The encoded link, with the {@linkplain Routes#getBase base}.
     *
     * @throws IllegalArgumentException if the route has no such capture, does not match the values, or if the server
     *     would refuse the path
     */
    @Override
    String toString();
}
