package io.luminova.web.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.luminova.text.Hashes;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.StringUtils;

/**
 * A copy of the headers, cookies and attributes by which one request's page may differ from another's. The store finds
 * a page by them. It is a copy because the store's thread may outlive the request.
 *
 * <p>A trait is named by a header in lower case, by one of the stand-ins in {@link RequestReads}, or by {@code @} and an attribute.
 */
final class RequestTraits {
    /** The cache reads these itself, or has them in its key already, or they describe the connection. */
    private static final String[] NEUTRAL = {
        "cache-control", "connection", "content-length", "host", "if-modified-since", "if-none-match", "pragma"
    };

    /** Proxies and tracers set these anew for each request, and filters read them for the log. */
    private static final String[] FOR_THE_LOG = {
        "b3",
        "baggage",
        "traceparent",
        "tracestate",
        "x-amzn-trace-id",
        "x-b3-*",
        "x-cloud-trace-context",
        "x-correlation-id",
        "x-request-id"
    };

    /** Ignoring these would gain nothing, since the key has their meaning, or would be no good advice. */
    private static final Set<String> UNADVISED = Set.of(
            "accept",
            RequestReads.ALL_HEADERS,
            RequestReads.COOKIE_NAMES,
            RequestReads.LOCALE,
            RequestReads.SESSION_ID);

    /** A shorter value may stand in a page by chance. */
    private static final int SHORTEST_VALUE = "1.1.1.1".length();

    private final IgnoredInputs ignored;
    private final SortedMap<String, String> headers = new TreeMap<>();
    private final Set<String> attributes;

    private final Predicate<String> wasRead;
    private final String readBefore;

    /** Takes the request as the route is to see it. */
    RequestTraits(HttpServletRequest request, RequestReads reads, Predicate<String> wasRead, IgnoredInputs ignored) {
        this.ignored = ignored;
        copyHeaders(reads.asSent());
        // A static suffix takes its place.
        headers.remove("accept");
        copyHeaders(request);
        this.attributes = new HashSet<>(Collections.list(request.getAttributeNames()));
        headers.put(RequestReads.ADDRESS, String.valueOf(request.getRemoteAddr()));
        headers.put(RequestReads.LOCALE, request.getLocale().toLanguageTag());
        copyCookies(reads.asSent().getCookies());
        copyCookies(request.getCookies());
        String session = request.getRequestedSessionId();
        if (session != null) {
            headers.put(RequestReads.SESSION_ID, session);
        }
        this.wasRead = name -> wasRead.test(name) && !PatternMatchUtils.simpleMatch(FOR_THE_LOG, name);
        this.readBefore = headers(this.wasRead);
    }

    private void copyHeaders(HttpServletRequest request) {
        for (String name : Collections.list(request.getHeaderNames())) {
            copy(name.toLowerCase(Locale.ROOT), String.join("\n", Collections.list(request.getHeaders(name))));
        }
    }

    private void copyCookies(Cookie @Nullable [] cookies) {
        if (cookies != null) {
            Map<String, String> values = new TreeMap<>();
            for (Cookie cookie : cookies) {
                values.merge(cookie.getName(), String.valueOf(cookie.getValue()), (one, other) -> one + "\n" + other);
            }
            values.forEach((name, value) -> copy(RequestReads.COOKIE_NAMES + name, value));
            copy(RequestReads.COOKIE_NAMES, String.join(";", values.keySet()));
        }
    }

    private void copy(String name, String value) {
        headers.merge(name, value, (sent, seen) -> sent.equals(seen) ? sent : sent + "\n\n" + seen);
    }

    private String headers(Predicate<String> wanted) {
        return Hashes.of(headers.entrySet().stream()
                .filter(header -> wanted.test(header.getKey()) && counts(header.getKey()))
                .map(header -> header.getKey() + ":" + header.getValue())
                .toArray(String[]::new));
    }

    private boolean counts(String header) {
        return !PatternMatchUtils.simpleMatch(NEUTRAL, header) && !ignored.header(inSettings(header));
    }

    /** The name by which the application can have a trait ignored. */
    static String inSettings(String trait) {
        return switch (trait) {
            case RequestReads.ADDRESS -> "x-forwarded-for";
            case RequestReads.LOCALE -> "accept-language";
            default -> trait;
        };
    }

    /** Hands over each header or cookie that keeps pages apart only because it was read, and not by {@code Vary}. */
    void forEachWaivable(List<String> readByPage, List<String> vary, BiConsumer<String, @Nullable String> action) {
        Stream.concat(headers.keySet().stream().filter(wasRead).filter(this::counts), readByPage.stream())
                .filter(name -> !name.startsWith("@") && !UNADVISED.contains(name) && !vary.contains(name))
                .forEach(name -> action.accept(name, headers.get(name)));
    }

    /** The headers that were read on the way to the route. Whatever was made of them, it may show in the page. */
    String readBefore() {
        return readBefore;
    }

    /** An attribute that the page has read and that something before it had left there, such as a user or a nonce. */
    Optional<String> personalAttribute(RequestReads reads) {
        return reads.attributes().stream()
                .filter(name -> attributes.contains(name) && !ignored.attribute(name))
                .min(Comparator.comparing((String name) -> !RequestReads.isToken(name))
                        .thenComparing(String::length));
    }

    /** The traits that the page has read. It may be shared with the requests that agree in them. */
    Stream<String> readBy(RequestReads reads) {
        return Stream.concat(
                reads.headers().stream().filter(this::counts),
                reads.attributes().stream()
                        .filter(name -> !ignored.attribute(name))
                        .map(name -> "@" + name));
    }

    /** The address, request ids and cookies that stand in a body, by whatever way they have come there. */
    Stream<String> shownIn(byte[] body) {
        String text = new String(body, ISO_8859_1);
        return headers.keySet().stream()
                .filter(name -> RequestReads.ADDRESS_HEADERS.contains(name)
                        || PatternMatchUtils.simpleMatch(FOR_THE_LOG, name)
                        || (name.startsWith(RequestReads.COOKIE_NAMES) && !name.equals(RequestReads.COOKIE_NAMES)))
                .filter(this::counts)
                .filter(name -> Stream.of(StringUtils.tokenizeToStringArray(headers.get(name), ",\n"))
                        .anyMatch(value -> value.length() >= SHORTEST_VALUE && text.contains(value)));
    }

    /** One text for all requests that agree in the named traits. */
    String digest(Collection<String> names) {
        return Hashes.of(names.stream().map(name -> name + value(name)).toArray(String[]::new));
    }

    private String value(String name) {
        if (name.startsWith("@")) {
            return attributes.contains(name.substring(1)) ? ":set" : "";
        } else if (name.equals(RequestReads.ALL_HEADERS)) {
            return ":" + headers(any -> !any.startsWith(RequestReads.COOKIE_NAMES));
        }
        return headers.containsKey(name) ? ":" + headers.get(name) : "";
    }
}
