package io.luminova.cli.builtin;

import io.luminova.cli.UsageException;
import io.luminova.routing.Verb;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.text.Spelling;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The request that {@code luminova match} is asked about.
 *
 * @param base what was cut from the front of the path as the context path and servlet path
 */
record RequestLine(String method, RoutePath path, String base) {
    /** With a scheme, or as an address bar shows it: a host that has a port or a dot, or is localhost. */
    private static final Pattern ORIGIN = Pattern.compile("(?i)^(?:[a-z][a-z0-9+.-]*://[^/?#]*"
            + "|(?:[^/?#]*:\\d+|localhost|\\[[0-9a-f:.]+]|[^/?#.][^/?#]*\\.[\\p{L}\\d-]+)(?=[/?#]|$))");

    private static final Set<String> METHODS = Stream.concat(
                    Stream.of(Verb.values()).filter(verb -> verb != Verb.ANY).map(Verb::name),
                    Stream.of(
                            "TRACE",
                            "CONNECT",
                            "PROPFIND",
                            "PROPPATCH",
                            "MKCOL",
                            "COPY",
                            "MOVE",
                            "LOCK",
                            "UNLOCK",
                            "REPORT",
                            "SEARCH",
                            "PURGE"))
            .collect(Collectors.toUnmodifiableSet());

    /** Takes a path or a whole URL. */
    static RequestLine of(String method, String url, String base) {
        String verb = method.toUpperCase(Locale.ROOT);
        if (!METHODS.contains(verb)) {
            throw new UsageException(
                    "There is no HTTP method \"" + method + "\"." + Spelling.suggestion(verb, METHODS));
        } else if (!url.startsWith("/") && !ORIGIN.matcher(url).lookingAt()) {
            throw new UsageException("\"" + url + "\" is no path or URL. A path starts with a slash.");
        }
        String path = ORIGIN.matcher(url).replaceFirst("").split("[?#]", 2)[0];
        String cut = path.equals(base) || path.startsWith(base + "/") ? base : "";
        return new RequestLine(
                verb, RoutePath.parse(path.length() == cut.length() ? "/" : path.substring(cut.length())), cut);
    }
}
