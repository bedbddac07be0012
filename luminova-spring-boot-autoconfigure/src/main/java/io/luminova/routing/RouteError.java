package io.luminova.routing;

import io.luminova.validation.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * What went wrong with a request. An error handler that takes this as a parameter gets every error in its scope.
 *
 * <pre>{@code
 * @Route(value = "/api/(:root)", error = true)
 * Map<String, Object> failed(RouteError error) {
 *     return Map.of("message", error.detail(), "errors", error.violations());
 * }
 * }</pre>
 *
 * @param status the HTTP status, which the response already has
 * @param method the method of the request that failed
 * @param path its decoded path inside the application
 * @param cause the exception, if there was one
 * @param violations what failed validation; empty for other errors
 * @param detail a sentence that is safe to show to the client: never the message of an unexpected exception
 * @see OnError
 * @see Route#error
 * @see Routes#triggerError(int)
 */
public record RouteError(
        int status, String method, String path, @Nullable Throwable cause, List<Violation> violations, String detail) {
    public RouteError {
        violations = List.copyOf(violations);
    }

    /** The usual name of the status, such as "Not Found". */
    public String title() {
        HttpStatus known = HttpStatus.resolve(status);
        return known == null ? "Error" : known.getReasonPhrase();
    }
}
