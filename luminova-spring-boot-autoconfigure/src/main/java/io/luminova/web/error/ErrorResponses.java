package io.luminova.web.error;

import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;

/** Clears a response of what the failed handler had put into it, before an error handler answers. */
final class ErrorResponses {
    private static final Set<String> ABOUT_THE_OLD_BODY = Set.of(
            "content-type", "content-length", "content-disposition", "content-encoding", "content-range", "etag");
    private static final Set<String> INVITE_CACHING = Set.of("last-modified", "surrogate-control", "x-accel-expires");
    private static final Set<String> RESTRICTIONS =
            Set.of("no-store", "no-cache", "private", "max-age=0", "must-revalidate", "no-transform");

    private ErrorResponses() {}

    /** Leaves the response empty, with the status and the headers that an error needs. */
    static void restart(HttpServletResponse response, int status, HttpHeaders required) {
        withdrawCaching(response);
        HttpHeaders kept = new HttpHeaders();
        for (String name : response.getHeaderNames()) {
            if (!ABOUT_THE_OLD_BODY.contains(name.toLowerCase(Locale.ROOT))) {
                kept.put(name, List.copyOf(response.getHeaders(name)));
            }
        }
        kept.putAll(required);
        // Only a full reset frees the choice between writer and stream that the failed handler may have made.
        response.reset();
        response.setStatus(status);
        kept.forEach((name, values) -> {
            for (int i = 0; i < values.size(); i++) {
                if (i == 0) {
                    response.setHeader(name, values.get(i));
                } else {
                    response.addHeader(name, values.get(i));
                }
            }
        });
    }

    /** Removes whatever allows a cache to keep the response. What forbids it stays. */
    static void withdrawCaching(HttpServletResponse response) {
        for (String name : List.copyOf(response.getHeaderNames())) {
            String lower = name.toLowerCase(Locale.ROOT);
            // The suffix also finds the headers for one kind of cache, such as CDN-Cache-Control.
            if (lower.endsWith("cache-control")) {
                String restrictions = response.getHeaders(name).stream()
                        .flatMap(value -> Stream.of(value.split(",")))
                        .map(String::strip)
                        .filter(directive -> RESTRICTIONS.contains(directive.toLowerCase(Locale.ROOT)))
                        .collect(Collectors.joining(", "));
                response.setHeader(name, restrictions.isEmpty() ? null : restrictions);
            } else if (INVITE_CACHING.contains(lower)
                    || (lower.equals("expires") && !"0".equals(response.getHeader(name)))) {
                response.setHeader(name, null);
            }
        }
    }
}
