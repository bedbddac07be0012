package io.luminova.upload.web;

import io.luminova.upload.io.Sizes;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/**
 * Adds the size limit and the name of its property to Spring's 413 for a form that is too large. Spring MVC calls it as
 * an exception resolver, before any error handler. It answers nothing itself.
 */
public final class MultipartLimitDetail implements HandlerExceptionResolver, Ordered {
    private final Supplier<@Nullable MultipartConfigElement> limits;
    private final BooleanSupplier inUse;

    /** Unless {@code inUse} holds, the application does not use the library, and its errors stay as they are. */
    public MultipartLimitDetail(Supplier<@Nullable MultipartConfigElement> limits, BooleanSupplier inUse) {
        this.limits = limits;
        this.inUse = inUse;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        if (exception instanceof MaxUploadSizeExceededException tooLarge && inUse.getAsBoolean()) {
            MultipartConfigElement config = limits.get();
            String detail = config == null ? null : describe(tooLarge, config, request.getContentLengthLong());
            if (detail != null) {
                tooLarge.getBody().setDetail(detail);
                UploadProblems.explained(request, tooLarge);
            }
        }
        return null;
    }

    /** Servers say which limit was passed only in their text. Null means another one, such as the number of parts. */
    private static @Nullable String describe(
            MaxUploadSizeExceededException exception, MultipartConfigElement config, long length) {
        String cause = exception.getMostSpecificCause().toString().toLowerCase(Locale.ROOT);
        long fileLimit = config.getMaxFileSize();
        long requestLimit = config.getMaxRequestSize();
        boolean request =
                requestLimit >= 0 && (length > requestLimit || cause.matches("(?s).*\\b" + requestLimit + "\\b.*"));
        boolean file = fileLimit >= 0 && (cause.contains("filesizelimit") || cause.contains("file size"));
        String fileRule = Sizes.format(fileLimit) + " (spring.servlet.multipart.max-file-size)";
        String follows = " Unless it is set, it follows the largest luminova.upload.max-size.";
        if (file) {
            return "The file is too large: the limit is " + fileRule + "." + follows;
        }
        if (request) {
            return "The request is too large: the limit is " + Sizes.format(requestLimit)
                    + " (spring.servlet.multipart.max-request-size)"
                    + (fileLimit >= 0 ? ", and for each file " + fileRule : "") + "." + follows;
        }
        return null;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
