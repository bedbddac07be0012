package io.luminova.web.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.springframework.http.ETag;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;

/**
 * A response as the page cache stores it and sends it again. Times are in milliseconds since the epoch.
 *
 * @param headers those that the route and what ran after it have set
 * @param added the values that they have added to headers which were there before
 */
record Page(long createdAt, long expiresAt, HttpHeaders headers, HttpHeaders added, ByteBuffer body) {
    /** These describe one transfer and not the page. */
    private static final Set<String> UNSTORED = Set.of(
            "age",
            "cache-status",
            "connection",
            "content-length",
            "date",
            "keep-alive",
            "proxy-authenticate",
            "proxy-authentication-info",
            "proxy-connection",
            "te",
            "transfer-encoding",
            "upgrade");

    /**
     * Leaves out the values that filters, guards and interceptors have set on the way in, since they set them anew on
     * every hit. Only an ETag is kept, which belongs to the body.
     */
    static Page of(HttpServletResponse response, HttpHeaders foreign, byte[] body, Duration lifetime) {
        HttpHeaders set = new HttpHeaders();
        HttpHeaders added = new HttpHeaders();
        headersOf(response).forEach((name, values) -> {
            List<String> own = without(values, foreign.getOrEmpty(name));
            if (own.size() == values.size() || name.equalsIgnoreCase(HttpHeaders.ETAG)) {
                set.put(name, values);
            } else if (!own.isEmpty()) {
                added.put(name, own);
            }
        });
        long now = System.currentTimeMillis();
        long age = CacheDirectives.seconds(response.getHeader(HttpHeaders.AGE)).toMillis();
        return new Page(now - age, now + lifetime.toMillis(), set, added, ByteBuffer.wrap(body));
    }

    /** Takes each of the others away once. */
    static List<String> without(List<String> values, List<String> others) {
        List<String> rest = new ArrayList<>(values);
        others.forEach(rest::remove);
        return rest;
    }

    /** A copy of those that can be stored. */
    static HttpHeaders headersOf(HttpServletResponse response) {
        List<String> hopByHop = SharingRules.list(response, HttpHeaders.CONNECTION);
        HttpHeaders headers = new HttpHeaders();
        for (String name : response.getHeaderNames()) {
            String lower = name.toLowerCase(Locale.ROOT);
            if (!UNSTORED.contains(lower) && !hopByHop.contains(lower)) {
                headers.put(name, List.copyOf(response.getHeaders(name)));
            }
        }
        // Tomcat lists it among the headers only once the response is committed.
        if (response.getContentType() != null) {
            headers.set(HttpHeaders.CONTENT_TYPE, response.getContentType());
        }
        return headers;
    }

    byte[] encode() {
        byte[] first = encode(headers);
        byte[] second = encode(added);
        return ExpiringValues.allocate(
                        Duration.ofMillis(expiresAt - System.currentTimeMillis()),
                        2 * Long.BYTES + 2 * Integer.BYTES + first.length + second.length + body.remaining())
                .putLong(createdAt)
                .putLong(expiresAt)
                .putInt(first.length)
                .put(first)
                .putInt(second.length)
                .put(second)
                .put(body.duplicate())
                .array();
    }

    private static byte[] encode(HttpHeaders headers) {
        StringJoiner lines = new StringJoiner("\n");
        headers.forEach((name, values) -> values.forEach(value -> lines.add(name + ":" + value.replace('\n', ' '))));
        return lines.toString().getBytes(UTF_8);
    }

    static Page decode(ByteBuffer content) {
        return new Page(
                content.getLong(), content.getLong(), decodeHeaders(content), decodeHeaders(content), content.slice());
    }

    private static HttpHeaders decodeHeaders(ByteBuffer content) {
        byte[] head = new byte[content.getInt()];
        content.get(head);
        HttpHeaders headers = new HttpHeaders();
        for (String line : StringUtils.delimitedListToStringArray(new String(head, UTF_8), "\n")) {
            int colon = line.indexOf(':');
            headers.add(line.substring(0, colon), line.substring(colon + 1));
        }
        return headers;
    }

    /** Puts the headers on a response, as the route would. */
    void restoreHeaders(HttpServletResponse response) {
        String language = headers.getFirst(HttpHeaders.CONTENT_LANGUAGE);
        if (language != null && response.containsHeader(HttpHeaders.CONTENT_LANGUAGE)) {
            // Tomcat would put a locale that was set on the way in over the header.
            response.setLocale(Locale.forLanguageTag(language));
        }
        headers.forEach((name, values) -> {
            response.setHeader(name, values.get(0));
            values.subList(1, values.size()).forEach(value -> response.addHeader(name, value));
        });
        added.forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        response.setHeader(HttpHeaders.AGE, Long.toString(Math.max(0, System.currentTimeMillis() - createdAt) / 1000));
    }

    /** Sends the body, or a 304 to a client that has it. The response has the page's headers. */
    void send(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (isKnownTo(request, response)) {
            response.setStatus(HttpStatus.NOT_MODIFIED.value());
            return;
        }
        response.setContentLength(body.remaining());
        if (!request.getMethod().equals("HEAD")) {
            response.getOutputStream().write(body.array(), body.arrayOffset(), body.remaining());
        }
    }

    /** By section 4.3.2 of RFC 9111. */
    private boolean isKnownTo(HttpServletRequest request, HttpServletResponse response) {
        List<String> tags = Collections.list(request.getHeaders(HttpHeaders.IF_NONE_MATCH));
        if (!tags.isEmpty()) {
            ETag own = ETag.create(String.valueOf(response.getHeader(HttpHeaders.ETAG)));
            return tags.stream()
                    .flatMap(list -> ETag.parse(list).stream())
                    .anyMatch(tag -> tag.isWildcard() || tag.compare(own, false));
        }
        long modified = CacheDirectives.date(response.getHeader(HttpHeaders.LAST_MODIFIED));
        // Without its own date it counts in milliseconds, or a page that changed within a second would pass for the
        // old.
        return CacheDirectives.date(request.getHeader(HttpHeaders.IF_MODIFIED_SINCE))
                >= (modified < 0 ? createdAt : modified);
    }
}
