package io.luminova.upload;

import com.fasterxml.jackson.annotation.JsonValue;
import io.luminova.upload.intake.Receipt;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * What became of a file or a chunk.
 *
 * <pre>{@code
 * UploadResult result = uploader.upload(file).orThrow();
 * return result.clientName() + " is stored as " + result.name();
 * }</pre>
 *
 * <p>A handler can return it. Its JSON leaves out {@link #isRepeat()} and {@link #location()}, and has {@link
 * #clientName()} only under {@link Naming#RANDOM}. Its status is 200 even for an error, unless {@link #orThrow()} was called.
 *
 * @see Uploader#upload(UploadedFile)
 * @see UploadException
 */
public final class UploadResult {
    private final Receipt receipt;
    private final @Nullable UploadException error;

    UploadResult(Receipt receipt) {
        this(receipt, null);
    }

    private UploadResult(Receipt receipt, @Nullable UploadException error) {
        this.receipt = receipt;
        this.error = error;
    }

    static UploadResult failed(String name, UploadException error) {
        return new UploadResult(Receipt.unfinished(name, 0, 0, error.getMessage()), error);
    }

    UploadResult sentAs(String clientName, boolean random) {
        return new UploadResult(receipt.sentAs(clientName, random), error);
    }

    /** A failure of the server's own goes to the log, since the message holds back paths and hosts. */
    UploadResult logged() {
        if (error != null && error.getCause() != null && error.getStatusCode().is5xxServerError()) {
            LogFactory.getLog(Uploader.class).error(message(), error.getCause());
        }
        return this;
    }

    /** Whether the whole file is stored. */
    public boolean isComplete() {
        return receipt.location() != null;
    }

    /** Whether the file was refused, skipped or could not be written. */
    public boolean isError() {
        return error != null;
    }

    /** Whether this chunk came again after an earlier request had completed the file. */
    public boolean isRepeat() {
        return receipt.repeat();
    }

    /** One of the {@code UPLOAD_ERR_*} constants of {@link UploadedFile}. */
    public int code() {
        return error == null ? UploadedFile.UPLOAD_ERR_OK : error.getCode();
    }

    /** The name under which the file is stored, or until then the name it asks for. */
    public String name() {
        return receipt.name();
    }

    /**
     * The name that the client sent, made safe. Keep it beside a {@linkplain Naming#RANDOM random} {@link #name()}, to show
     * to people.
     *
     * @since 0.3.0
     */
    public String clientName() {
        return receipt.clientName();
    }

    /** The bytes that the store holds of this file, and 0 after an error. */
    public long size() {
        return receipt.size();
    }

    /** A {@code file:} or {@code s3:} address once the file is complete, and otherwise null. */
    public @Nullable URI location() {
        return receipt.location();
    }

    /** The number of chunks still missing, and 0 after an error. For byte ranges, it assumes more of the same length. */
    public int remaining() {
        return receipt.remaining();
    }

    /** The outcome in a sentence that is fit to show to the client. */
    public String message() {
        return receipt.message();
    }

    /**
     * Turns an error into an HTTP error status, which is how upload widgets notice it.
     *
     * @return this result, if it is no error
     * @throws UploadException if it is one
     */
    public UploadResult orThrow() {
        if (error != null) {
            throw error;
        }
        return this;
    }

    @JsonValue
    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("complete", isComplete());
        json.put("error", isError());
        json.put("code", code());
        json.put("name", name());
        if (receipt.random()) {
            json.put("clientName", clientName());
        }
        json.put("size", size());
        json.put("remaining", remaining());
        json.put("message", message());
        return json;
    }

    @Override
    public String toString() {
        return toJson().toString();
    }
}
