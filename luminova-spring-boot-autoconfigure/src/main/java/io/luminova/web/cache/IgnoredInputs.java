package io.luminova.web.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.text.FormEncoding;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.StringUtils;

/**
 * The cookies, headers, attributes and query parameters that, by the application's settings, its pages do not depend
 * on. In each name, {@code *} stands for any text.
 *
 * @param headers in any case
 * @param attributes those of the request
 */
public record IgnoredInputs(
        List<String> cookies, List<String> headers, List<String> attributes, List<String> queryParameters) {
    /** Scripts set these for Google, Meta, Microsoft, Matomo, Hotjar, HubSpot, Adobe, Yandex, Segment, Mixpanel and PostHog. */
    private static final String[] ANALYTICS_COOKIES = StringUtils.tokenizeToStringArray("""
            _ga _ga_* _gid _gat _gat_* _gac_* _gcl_* __utm* __gads __gpi
            _fbp _fbc _clck _clsk _uetsid _uetvid _pk_* _hj* __hstc __hssc __hssrc hubspotutk
            AMCV_* AMCVS_* s_cc _ym_* ajs_anonymous_id mp_*_mixpanel ph_*_posthog
            """, " \n");

    boolean cookie(String name) {
        return PatternMatchUtils.simpleMatch(ANALYTICS_COOKIES, name)
                || cookies.stream().anyMatch(pattern -> PatternMatchUtils.simpleMatch(pattern, name));
    }

    /** A cookie that is read is waived only by name, as {@code Cookie:_ga}, and not by a pattern for other headers. */
    boolean header(String name) {
        return headers.stream()
                .filter(pattern -> !name.startsWith("cookie") || StringUtils.startsWithIgnoreCase(pattern, "cookie"))
                .anyMatch(pattern -> PatternMatchUtils.simpleMatchIgnoreCase(pattern, name));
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
        String name = FormEncoding.Field.of(pair).name();
        try {
            return FormEncoding.decode(name, UTF_8);
        } catch (IllegalArgumentException malformed) {
            return name;
        }
    }
}
