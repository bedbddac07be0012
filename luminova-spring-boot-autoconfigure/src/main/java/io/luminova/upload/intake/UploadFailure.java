package io.luminova.upload.intake;

import io.luminova.upload.UploadedFile;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;

/**
 * Says why a file or chunk is refused, or could not be stored. The internal packages throw it, since only the API can
 * make an {@code UploadException}. {@code UploadedFile} and {@code Uploader} turn it into one before an application sees it.
 */
public final class UploadFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final HttpStatusCode status;
    private final int code;
    private final HttpHeaders headers = new HttpHeaders();

    public UploadFailure(int code, String message) {
        this(code, message, null);
    }

    public UploadFailure(int code, String message, @Nullable Throwable cause) {
        this(status(code), code, message, cause);
    }

    public UploadFailure(HttpStatusCode status, int code, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.status = status;
        this.code = code;
    }

    public static UploadFailure badChunk(String message) {
        return badChunk(HttpStatus.BAD_REQUEST, message);
    }

    public static UploadFailure badChunk(HttpStatus status, String message) {
        return new UploadFailure(status, UploadedFile.UPLOAD_ERR_CHUNK, message, null);
    }

    public static UploadFailure sendAgain(String cause) {
        return new UploadFailure(UploadedFile.UPLOAD_ERR_PARTIAL, cause + " Send the file again from its start.");
    }

    public static UploadFailure mixedUp(String name) {
        return sendAgain("The chunks of " + name + " cannot be told from those of an earlier file.");
    }

    public UploadFailure withStatus(HttpStatus other) {
        return new UploadFailure(other, code, getMessage(), getCause());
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

    public HttpStatusCode getStatusCode() {
        return status;
    }

    /** One of the {@code UPLOAD_ERR_*} constants of {@link UploadedFile}. */
    public int getCode() {
        return code;
    }

    /** Those of the response, which the thrower may add to. */
    public HttpHeaders getHeaders() {
        return headers;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
