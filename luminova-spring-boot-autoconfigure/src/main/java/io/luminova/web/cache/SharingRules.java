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
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Tells {@code PageExchange} why a request or a response must not be shared between visitors. Each method returns null
 * if there is no such reason.
 */
final class SharingRules {
    private static final boolean SECURITY = ClassUtils.isPresent(
            "org.springframework.security.core.context.SecurityContextHolder", SharingRules.class.getClassLoader());

    /** A request with one of these headers goes to the route, since a stored page cannot answer it. */
    private static final List<String> FOR_THE_ROUTE = List.of(
            HttpHeaders.RANGE, HttpHeaders.IF_MATCH, HttpHeaders.IF_UNMODIFIED_SINCE, HttpHeaders.TRANSFER_ENCODING);

    private static final Pattern NONCE = Pattern.compile("(?i)'nonce-([^']+)'");

    private SharingRules() {}

    static Obstacle.@Nullable Met againstRequest(HttpServletRequest request, IgnoredInputs ignored) {
        return request.getContentLengthLong() > 0
                        || FOR_THE_ROUTE.stream().anyMatch(name -> request.getHeader(name) != null)
                ? Obstacle.REQUEST.met()
                : againstVisitor(request, ignored);
    }

    /** Any cookie counts as a credential unless it is ignored: it may hold a token. */
    static Obstacle.@Nullable Met againstVisitor(HttpServletRequest request, IgnoredInputs ignored) {
        if (request.getHeader(HttpHeaders.AUTHORIZATION) != null) {
            return Obstacle.AUTHORIZATION.met();
        } else if (request.getUserPrincipal() != null
                || request.getAttribute("jakarta.servlet.request.X509Certificate") != null
                || (SECURITY && SpringSecurity.knowsTheUser())) {
            return Obstacle.USER.met();
        } else if (request.getSession(false) != null
                || RequestReads.of(request).hadSession()
                || request.isRequestedSessionIdFromURL()) {
            return Obstacle.SESSION.met();
        }
        Cookie[] cookies = request.getCookies();
        String unparsed = cookies == null ? request.getHeader(HttpHeaders.COOKIE) : null;
        List<String> names = cookies == null
                ? Stream.ofNullable(unparsed).map(SharingRules::cookieName).toList()
                : Stream.of(cookies)
                        .map(Cookie::getName)
                        .filter(name -> !ignored.cookie(name))
                        .toList();
        return names.isEmpty() ? null : new Obstacle.Met(Obstacle.COOKIE, names);
    }

    /** A response marked {@code no-cache} could be reused only after asking the route, which is to render it. */
    static Obstacle.@Nullable Met againstResponse(HttpServletResponse response) {
        if (response.getStatus() != HttpStatus.OK.value()) {
            return Obstacle.STATUS.met();
        } else if (response.containsHeader(HttpHeaders.SET_COOKIE)) {
            return new Obstacle.Met(
                    Obstacle.SET_COOKIE,
                    response.getHeaders(HttpHeaders.SET_COOKIE).stream()
                            .map(SharingRules::cookieName)
                            .toList());
        } else if (list(response, HttpHeaders.VARY).contains("*")) {
            return Obstacle.CACHE_CONTROL.met("Vary: *");
        }
        return Stream.of("private", "no-store", "no-cache")
                .filter(CacheDirectives.of(response)::has)
                .findFirst()
                .map(directive -> Obstacle.CACHE_CONTROL.met("Cache-Control: " + directive))
                .orElse(null);
    }

    /** Never its value, which is not for the log. */
    private static String cookieName(String header) {
        return header.substring(0, Math.max(0, header.indexOf('='))).strip();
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
