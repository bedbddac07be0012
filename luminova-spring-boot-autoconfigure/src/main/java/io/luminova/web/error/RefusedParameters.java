package io.luminova.web.error;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Set;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.ErrorResponseException;

/**
 * Recognizes the exception with which Tomcat or Jetty refuses a query or form, and describes it for the client. It goes
 * by class names, since either server may be absent.
 */
public final class RefusedParameters {
    private static final Set<String> TYPES = Set.of(
            "org.apache.tomcat.util.http.InvalidParameterException",
            "org.eclipse.jetty.http.HttpException$IllegalArgumentException",
            "org.eclipse.jetty.http.HttpException$IllegalStateException");

    private RefusedParameters() {}

    /** Whether an exception from anywhere is such a refusal. */
    public static boolean isRefusal(Throwable exception) {
        return TYPES.contains(exception.getClass().getName());
    }

    /** The status and a safe description. */
    public static ErrorResponseException describe(Throwable refused) {
        return isTooLarge(refused)
                ? new UnreadableInputException(
                        HttpStatus.CONTENT_TOO_LARGE, "The form is larger than the server accepts.", refused)
                : new UnreadableInputException(
                        HttpStatus.BAD_REQUEST,
                        "The form or query has too many fields, or one that is wrongly encoded.",
                        refused);
    }

    /** Tomcat's exception carries a status, and Jetty's only a text. */
    private static boolean isTooLarge(Throwable refused) {
        Method status = ReflectionUtils.findMethod(refused.getClass(), "getErrorCode");
        return status != null
                ? Objects.equals(ReflectionUtils.invokeMethod(status, refused), HttpStatus.CONTENT_TOO_LARGE.value())
                : String.valueOf(NestedExceptionUtils.getMostSpecificCause(refused)
                                .getMessage())
                        .matches("(?is).*form (too large|is larger).*");
    }
}
