package io.luminova.upload;

import io.luminova.upload.intake.UploadFailure;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/**
 * A file was refused or could not be stored. The message names the cause and is fit to show to the client.
 *
 * <p>If no handler takes it, the client gets problem details with a fitting status. To answer in another way:
 *
 * <pre>{@code
 * @Route(value = "/images/(:root)", error = true)
 * Map<String, String> failed(RouteError error) {
 *     return Map.of("error", error.detail());
 * }
 * }</pre>
 *
 * @see UploadResult#orThrow()
 */
public final class UploadException extends ErrorResponseException {
    private static final long serialVersionUID = 1L;

    private final int code;

    UploadException(int code, String message) {
        this(code, message, null);
    }

    UploadException(int code, String message, @Nullable Throwable cause) {
        this(new UploadFailure(code, message, cause));
    }

    UploadException(UploadFailure failure) {
        super(
                failure.getStatusCode(),
                ProblemDetail.forStatusAndDetail(failure.getStatusCode(), failure.getMessage()),
                failure.getCause());
        this.code = failure.getCode();
        getBody().setProperty("code", code);
        getHeaders().putAll(failure.getHeaders());
    }

    /** For one that the application throws back into an upload, from a check or a listener. */
    UploadFailure toFailure() {
        UploadFailure failure = new UploadFailure(getStatusCode(), code, getMessage(), getCause());
        failure.getHeaders().putAll(getHeaders());
        return failure;
    }

    /** Paths and host names stay in the cause, which only the log shows. */
    static UploadException cannotWrite(String name, IOException cause) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(cause);
        String reason = root instanceof FileSystemException fault ? fault.getReason() : root.getMessage();
        if (root instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (!(root instanceof IOException)
                || reason == null
                || !reason.matches("[\\p{L} ,'-]+(/output error)?")) {
            reason = "the store failed, and the server's log says why";
        }
        return new UploadException(
                UploadedFile.UPLOAD_ERR_CANT_WRITE, name + " could not be stored: " + reason + ".", cause);
    }

    /** One of the {@code UPLOAD_ERR_*} constants of {@link UploadedFile}. */
    public int getCode() {
        return code;
    }

    @Override
    public String getMessage() {
        return String.valueOf(getBody().getDetail());
    }
}
