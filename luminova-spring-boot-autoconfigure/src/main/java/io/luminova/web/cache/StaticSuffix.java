package io.luminova.web.cache;

import io.luminova.routing.pattern.RoutePath;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * A suffix such as {@code .json}, with which a client asks a cached route for one media type.
 *
 * @param text with its dot
 */
public record StaticSuffix(String text, List<MediaType> types) {
    private static final Map<String, String> TYPES = new TreeMap<>(Map.of(
            "html", "text/html",
            "json", "application/json",
            "text", "text/plain",
            "txt", "text/plain",
            "xml", "application/xml, text/xml",
            "rdf", "application/rdf+xml",
            "atom", "application/atom+xml",
            "rss", "application/rss+xml",
            "css", "text/css",
            "js", "text/javascript, application/javascript"));

    /** Takes a name without its dot. */
    public static StaticSuffix named(String name) {
        String types = TYPES.get(name);
        if (types == null) {
            throw new IllegalArgumentException(
                    "\"" + name + "\" is no static suffix. Choose from " + String.join(", ", TYPES.keySet()) + ".");
        }
        return new StaticSuffix("." + name, MediaType.parseMediaTypes(types));
    }

    /** Whether the last segment is a name with this suffix, spelled without escapes. */
    boolean ends(RoutePath path) {
        return path.sent().endsWith(text)
                && path.text().endsWith(text)
                && !path.text().endsWith("/" + text)
                && path.sent().indexOf(';', path.sent().lastIndexOf('/')) < 0;
    }

    boolean allows(@Nullable String contentType) {
        return contentType != null && MediaType.parseMediaType(contentType).isPresentIn(types);
    }

    String cut(String address) {
        return address.endsWith(text) ? address.substring(0, address.length() - text.length()) : address;
    }
}
