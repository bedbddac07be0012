package io.luminova.web.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;

/**
 * What the application says that its pages do not depend on. In each name, {@code *} stands for any text.
 *
 * @param headers in any case
 * @param attributes those of the request
 */
public record IgnoredInputs(
        List<String> cookies, List<String> headers, List<String> attributes, List<String> queryParameters) {
    boolean cookie(String name) {
        return cookies.stream().anyMatch(pattern -> PatternMatchUtils.simpleMatch(pattern, name));
    }

    boolean header(String name) {
        return headers.stream().anyMatch(pattern -> PatternMatchUtils.simpleMatchIgnoreCase(pattern, name));
    }

    boolean attribute(String name) {
        return attributes.stream().anyMatch(pattern -> PatternMatchUtils.simpleMatch(pattern, name));
    }

    /** The query as it was sent, less the ignored parameters. */
    String cutFrom(@Nullable String query) {
        if (query == null || queryParameters.isEmpty()) {
            return Objects.requireNonNullElse(query, "");
        }
        return Stream.of(query.split("&", -1))
                .filter(pair -> queryParameters.stream()
                        .noneMatch(pattern -> PatternMatchUtils.simpleMatch(pattern, nameOf(pair))))
                .collect(Collectors.joining("&"));
    }

    private static String nameOf(String pair) {
        String name = pair.split("=", 2)[0];
        try {
            return URLDecoder.decode(name, UTF_8);
        } catch (IllegalArgumentException malformed) {
            return name;
        }
    }
}
