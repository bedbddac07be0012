package io.luminova.web.error;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.NoSuchMessageException;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.DelegatingMessageSource;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * Replaces the detail of a failure with the application's own message, if it has one under the codes that Spring looks
 * up.
 */
final class FailureTranslator extends DelegatingMessageSource {
    private FailureTranslator(HttpServletRequest request) {
        setParentMessageSource(RequestContextUtils.findWebApplicationContext(request));
    }

    static FailureDescription apply(FailureDescription failure, HttpServletRequest request) {
        if (failure.kind() == FailureDescription.Kind.VALIDATION) {
            return failure;
        }
        String detail = new FailureTranslator(request).detail(failure, LocaleContextHolder.getLocale());
        return detail == null ? failure : failure.withDetail(detail);
    }

    private @Nullable String detail(FailureDescription failure, Locale locale) {
        Throwable cause = failure.cause();
        if (cause instanceof ErrorResponse response) {
            // An application may throw one instance again and again, so its code must outlast the translation.
            synchronized (cause) {
                String written = response.getBody().getDetail();
                try {
                    String translated = response.updateAndGetBody(this, locale).getDetail();
                    return Objects.equals(written, translated) ? null : translated;
                } catch (NoSuchMessageException errorWithOnlyACode) {
                    // Spring words each field's error for the detail, and a validator need not give it a text.
                    return null;
                } finally {
                    response.getBody().setDetail(written);
                }
            }
        }
        return cause != null && AnnotatedElementUtils.hasAnnotation(cause.getClass(), ResponseStatus.class)
                ? getMessage(failure.detail(), null, null, locale)
                : null;
    }

    /** A source that is set to answer with the code has no message. */
    @Override
    public @Nullable String getMessage(
            String code, Object @Nullable [] args, @Nullable String defaultMessage, @Nullable Locale locale) {
        String message = super.getMessage(code, args, defaultMessage, locale);
        return code.equals(message) ? defaultMessage : message;
    }
}
