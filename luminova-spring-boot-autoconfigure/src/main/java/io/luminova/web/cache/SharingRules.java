package io.luminova.web.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Tells from a request, or from a response, whether it may be shared between visitors. */
final class SharingRules {
    private static final boolean SECURITY = ClassUtils.isPresent(
            "org.springframework.security.core.context.SecurityContextHolder", SharingRules.class.getClassLoader());

    /** A request with one of these headers goes to the route, since a stored page cannot answer it. */
    private static final List<String> FOR_THE_ROUTE = List.of(
            HttpHeaders.RANGE, HttpHeaders.IF_MATCH, HttpHeaders.IF_UNMODIFIED_SINCE, HttpHeaders.TRANSFER_ENCODING);

    private static final Pattern NONCE = Pattern.compile("(?i)'nonce-([^']+)'");

    private SharingRules() {}

    static boolean admits(HttpServletRequest request, IgnoredInputs ignored) {
        return isAnonymous(request, ignored)
                && request.getContentLengthLong() <= 0
                && FOR_THE_ROUTE.stream().allMatch(name -> request.getHeader(name) == null);
    }

    /** Any cookie counts as a credential unless the application says otherwise: it may hold a token. */
    static boolean isAnonymous(HttpServletRequest request, IgnoredInputs ignored) {
        Cookie[] cookies = request.getCookies();
        return request.getHeader(HttpHeaders.AUTHORIZATION) == null
                && request.getUserPrincipal() == null
                && request.getAttribute("jakarta.servlet.request.X509Certificate") == null
                && request.getRequestedSessionId() == null
                && request.getSession(false) == null
                && !(SECURITY && SpringSecurity.knowsTheUser())
                && (cookies == null
                        ? request.getHeader(HttpHeaders.COOKIE) == null
                        : Stream.of(cookies).allMatch(cookie -> ignored.cookie(cookie.getName())));
    }

    /** A response marked {@code no-cache} could be reused only after asking the route, which is to render it. */
    static boolean isShareable(HttpServletResponse response) {
        CacheDirectives directives = CacheDirectives.of(response);
        return response.getStatus() == HttpStatus.OK.value()
                && !response.containsHeader(HttpHeaders.SET_COOKIE)
                && !list(response, HttpHeaders.VARY).contains("*")
                && Stream.of("private", "no-store", "no-cache").noneMatch(directives::has);
    }

    /** Whether the body holds a nonce of its content security policy, which is good for one response only. */
    static boolean usesNonce(HttpServletResponse response, byte[] body) {
        return Stream.of("Content-Security-Policy", "Content-Security-Policy-Report-Only")
                .flatMap(name -> response.getHeaders(name).stream())
                .flatMap(policy -> NONCE.matcher(policy).results())
                // A template may have escaped its other characters.
                .flatMap(
                        nonce -> Stream.of(nonce.group(1).split("[^A-Za-z0-9]+", -1))
                                .max(Comparator.comparingInt(String::length))
                                .stream())
                .anyMatch(part -> new String(body, ISO_8859_1).contains(part));
    }

    /** The items of a header that is a list, in lower case. */
    static List<String> list(HttpServletResponse response, String name) {
        return response.getHeaders(name).stream()
                .flatMap(value -> Stream.of(StringUtils.tokenizeToStringArray(value.toLowerCase(Locale.ROOT), ",")))
                .distinct()
                .toList();
    }

    /** Loaded only when Spring Security is there. A guard may sign a user in without the request showing it. */
    private static final class SpringSecurity {
        static boolean knowsTheUser() {
            Authentication user = SecurityContextHolder.getContextHolderStrategy()
                    .getContext()
                    .getAuthentication();
            return user != null && !(user instanceof AnonymousAuthenticationToken);
        }
    }
}
