package io.luminova.web.cache;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.StringUtils;

/**
 * Tells what may be shared between visitors.
 *
 * @param ignoredCookies names, in which {@code *} stands for any text
 */
public record Privacy(List<String> ignoredCookies) {
    private static final Set<String> PRIVATE = Set.of("private", "no-store");

    /** Any cookie counts as a credential unless the application says otherwise: it may hold a token. */
    boolean isAnonymous(HttpServletRequest request) {
        Cookie[] cookies = request.getCookies();
        String[] ignored = ignoredCookies.toArray(String[]::new);
        return request.getHeader(HttpHeaders.AUTHORIZATION) == null
                && request.getUserPrincipal() == null
                && request.getAttribute("jakarta.servlet.request.X509Certificate") == null
                && request.getRequestedSessionId() == null
                && request.getSession(false) == null
                && (cookies == null
                        ? request.getHeader(HttpHeaders.COOKIE) == null
                        : Stream.of(cookies)
                                .allMatch(cookie -> PatternMatchUtils.simpleMatch(ignored, cookie.getName())));
    }

    boolean isShareable(HttpServletResponse response) {
        return response.getStatus() == HttpStatus.OK.value()
                && !response.containsHeader(HttpHeaders.SET_COOKIE)
                && !list(response, HttpHeaders.VARY).contains("*")
                && list(response, HttpHeaders.CACHE_CONTROL).stream()
                        .noneMatch(directive -> PRIVATE.contains(directive.split("=", 2)[0].strip()));
    }

    /** The items of a header that is a list, in lower case. */
    static List<String> list(HttpServletResponse response, String name) {
        return response.getHeaders(name).stream()
                .flatMap(value -> Stream.of(StringUtils.tokenizeToStringArray(value.toLowerCase(Locale.ROOT), ",")))
                .distinct()
                .toList();
    }
}
