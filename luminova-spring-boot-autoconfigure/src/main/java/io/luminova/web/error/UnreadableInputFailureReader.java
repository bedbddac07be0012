package io.luminova.web.error;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.ErrorResponse;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.exc.MismatchedInputException;

/**
 * Describes a value that does not convert, or a query or body that does not parse. It words the detail itself, because
 * Spring's messages name Java types.
 */
final class UnreadableInputFailureReader implements FailureReader {
    private static final boolean JACKSON = ClassUtils.isPresent(
            "tools.jackson.databind.ObjectMapper", UnreadableInputFailureReader.class.getClassLoader());

    @Override
    public @Nullable FailureDescription read(Exception exception, HttpServletRequest request) {
        if (RefusedParameters.isRefusal(exception)) {
            ErrorResponse refusal = RefusedParameters.describe(exception);
            return FailureDescription.of(
                    FailureDescription.Kind.OTHER,
                    refusal.getStatusCode().value(),
                    refusal.getBody().getDetail(),
                    new HttpHeaders(),
                    exception);
        }
        String detail;
        if (exception instanceof TypeMismatchException mismatch
                && !(exception instanceof ConversionNotSupportedException)) {
            detail = "The value for " + Objects.requireNonNullElse(mismatch.getPropertyName(), "a parameter")
                    + " has the wrong form or is out of range.";
        } else if (exception instanceof HttpMessageNotReadableException) {
            String json = JACKSON ? Json.describe(exception.getCause()) : null;
            detail = json != null ? json : "The request body is missing or cannot be read.";
        } else {
            return null;
        }
        return FailureDescription.of(
                FailureDescription.Kind.OTHER, HttpStatus.BAD_REQUEST.value(), detail, new HttpHeaders(), exception);
    }

    private static final class Json {
        static @Nullable String describe(@Nullable Throwable cause) {
            if (!(cause instanceof JacksonException json)) {
                return null;
            }
            TokenStreamLocation at = json.getLocation();
            String position = at == null || at.getLineNr() < 1 || at.getColumnNr() < 1
                    ? ""
                    : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            if (!(json instanceof MismatchedInputException || json instanceof InputCoercionException)) {
                return "The request body is not well-formed JSON" + position + ".";
            }
            String field = json.getPath().stream()
                    .map(step ->
                            step.getPropertyName() != null ? "." + step.getPropertyName() : "[" + step.getIndex() + "]")
                    .collect(Collectors.joining());
            return "The request body has the wrong kind of value"
                    + (field.isEmpty() ? "" : " for " + StringUtils.trimLeadingCharacter(field, '.')) + position + ".";
        }
    }
}
