package io.luminova.upload;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/**
 * A file was refused or could not be stored. The message names the cause and is fit to show to the client.
 *
 * <p>If no handler takes it, the client gets problem details with a fitting status. To answer in another way:
 *
 * <pre>{@code
 * @ExceptionHandler
 * ResponseEntity<String> refused(UploadException e) {
 *     return ResponseEntity.status(e.getStatusCode()).body(e.getMessage());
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
        this(status(code), code, message, cause);
    }

    UploadException(HttpStatusCode status, int code, String message, @Nullable Throwable cause) {
        super(status, ProblemDetail.forStatusAndDetail(status, message), cause);
        this.code = code;
        getBody().setProperty("code", code);
    }

    static UploadException badChunk(String message) {
        return badChunk(HttpStatus.BAD_REQUEST, message);
    }

    static UploadException badChunk(HttpStatus status, String message) {
        return new UploadException(status, UploadedFile.UPLOAD_ERR_CHUNK, message, null);
    }

    static UploadException sendAgain(String cause) {
        return new UploadException(UploadedFile.UPLOAD_ERR_PARTIAL, cause + " Send the file again from its start.");
    }

    static UploadException mixedUp(String name) {
        return sendAgain("The chunks of " + name + " cannot be told from those of an earlier file.");
    }

    UploadException withStatus(HttpStatus status) {
        return new UploadException(status, code, getMessage(), getCause());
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

    private static HttpStatus status(int code) {
        return switch (code) {
            case UploadedFile.UPLOAD_ERR_INI_SIZE, UploadedFile.UPLOAD_ERR_FORM_SIZE -> HttpStatus.CONTENT_TOO_LARGE;
            case UploadedFile.UPLOAD_ERR_EXTENSION -> HttpStatus.UNSUPPORTED_MEDIA_TYPE;
            case UploadedFile.UPLOAD_ERR_SKIPPED -> HttpStatus.CONFLICT;
            case UploadedFile.UPLOAD_ERR_REFUSED -> HttpStatus.UNPROCESSABLE_CONTENT;
            case UploadedFile.UPLOAD_ERR_TOO_MANY -> HttpStatus.TOO_MANY_REQUESTS;
            case UploadedFile.UPLOAD_ERR_NO_TMP_DIR, UploadedFile.UPLOAD_ERR_CANT_WRITE ->
                HttpStatus.INTERNAL_SERVER_ERROR;
            default -> HttpStatus.BAD_REQUEST;
        };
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
