package io.luminova.web.error;

import io.luminova.text.Language;
import io.luminova.validation.Violation;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * The status, detail and headers with which an exception is to be answered. A {@code FailureReader} makes it, and
 * {@code ErrorScopes} turns it into a {@code RouteError}.
 *
 * @param detail safe to show to the client
 * @param headers what the response needs, such as {@code Allow}
 * @param laravelBody gives the violations as the handler {@code laravel} shows them; null if there are none
 */
public record FailureDescription(
        Kind kind,
        int status,
        String detail,
        HttpHeaders headers,
        List<Violation> violations,
        @Nullable Supplier<Map<String, Object>> laravelBody,
        @Nullable Throwable cause) {
    public enum Kind {
        /** A missing page, a triggered error or a blocked request: every handler gets it, before any advice. */
        ROUTING,
        /** A wrong method or a path beyond matching: only for handlers that take a RouteError, but before any advice. */
        UNFIT_REQUEST,
        /** The application's advice comes first. The built-in problem handler answers where no scope does. */
        VALIDATION,
        /** The application's advice comes first. */
        OTHER
    }

    /** One that says no more than its status does. */
    static FailureDescription of(Kind kind, int status, @Nullable Throwable cause) {
        return of(kind, status, null, new HttpHeaders(), cause);
    }

    static FailureDescription of(
            Kind kind, int status, @Nullable String detail, HttpHeaders headers, @Nullable Throwable cause) {
        return new FailureDescription(
                kind, status, detail != null ? detail : describe(status), headers, List.of(), null, cause);
    }

    FailureDescription withDetail(String other) {
        return new FailureDescription(kind, status, other, headers, violations, laravelBody, cause);
    }

    boolean precedesAdvice() {
        return kind == Kind.ROUTING || kind == Kind.UNFIT_REQUEST;
    }

    private static String describe(int status) {
        String key = switch (status) {
            case 401, 403, 404, 429 -> String.valueOf(status);
            default -> status < 500 ? "4xx" : "5xx";
        };
        return Language.english().text(BuiltInDetails.PREFIX + key);
    }
}
