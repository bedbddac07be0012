package io.luminova.upload;

import com.fasterxml.jackson.annotation.JsonValue;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * What became of a file or a chunk.
 *
 * <pre>{@code
 * UploadResult result = uploader.upload(file);
 * return result.isError() ? "Refused: " + result.message() : "Stored as " + result.name();
 * }</pre>
 *
 * <p>A handler can return it. Its JSON leaves out {@link #isRepeat()} and {@link #location()}, and has {@link
 * #clientName()} only under {@link Naming#RANDOM}. Its status is 200 even for an error, unless {@link #orThrow()} was called.
 *
 * @see Uploader#upload(UploadedFile)
 * @see UploadException
 */
public final class UploadResult {
    private final String name;
    private final String clientName;
    private final boolean random;
    private final long size;
    private final int remaining;
    private final String message;
    private final @Nullable URI location;
    private final @Nullable UploadException error;
    private final boolean repeat;

    private UploadResult(
            String name,
            long size,
            int remaining,
            String message,
            @Nullable URI location,
            @Nullable UploadException error,
            boolean repeat) {
        this.name = name;
        this.clientName = name;
        this.random = false;
        this.size = size;
        this.remaining = remaining;
        this.message = message;
        this.location = location;
        this.error = error;
        this.repeat = repeat;
    }

    private UploadResult(UploadResult other, String clientName, boolean random) {
        this.name = other.name;
        this.clientName = clientName;
        this.random = random;
        this.size = other.size;
        this.remaining = other.remaining;
        this.message = random && other.isComplete() ? storedMessage(clientName, other.repeat) : other.message;
        this.location = other.location;
        this.error = other.error;
        this.repeat = other.repeat;
    }

    /** The same outcome with the client's name. A random name means nothing to a person, so the message shows this one. */
    UploadResult sentAs(String clientName, boolean random) {
        return new UploadResult(this, clientName, random);
    }

    private static String storedMessage(String name, boolean repeat) {
        return name + (repeat ? " was already stored." : " was stored.");
    }

    static UploadResult stored(String name, long size, URI location) {
        return new UploadResult(name, size, 0, storedMessage(name, false), location, null, false);
    }

    static UploadResult repeated(String name, long size, URI location) {
        return new UploadResult(name, size, 0, storedMessage(name, true), location, null, true);
    }

    static UploadResult waiting(String name, long size, int held, int total) {
        String message = "Received " + held + " of " + total + " chunks of " + name + ".";
        return new UploadResult(name, size, total - held, message, null, null, false);
    }

    static UploadResult waitingForBytes(String name, long size, long fileSize, int remaining) {
        String message = "Received " + size + " of " + fileSize + " bytes of " + name + ".";
        return new UploadResult(name, size, remaining, message, null, null, false);
    }

    static UploadResult failed(String name, UploadException error) {
        return new UploadResult(name, 0, 0, error.getMessage(), null, error, false);
    }

    /** A failure of the server's own goes to the log, since the message holds back paths and hosts. */
    UploadResult logged() {
        if (error != null && error.getCause() != null && error.getStatusCode().is5xxServerError()) {
            LogFactory.getLog(Uploader.class).error(message, error.getCause());
        }
        return this;
    }

    /** Whether the whole file is stored. */
    public boolean isComplete() {
        return location != null;
    }

    /** Whether the file was refused, skipped or could not be written. */
    public boolean isError() {
        return error != null;
    }

    /** Whether this chunk came again after an earlier request had completed the file. */
    public boolean isRepeat() {
        return repeat;
    }

    /** One of the {@code UPLOAD_ERR_*} constants of {@link UploadedFile}. */
    public int code() {
        return error == null ? UploadedFile.UPLOAD_ERR_OK : error.getCode();
    }

    /** The name under which the file is stored, or until then the name it asks for. */
    public String name() {
        return name;
    }

    /**
     * The name that the client sent, made safe. Keep it beside a {@linkplain Naming#RANDOM random} {@link #name()}, to show
     * to people.
     *
     * @since 0.3.0
     */
    public String clientName() {
        return clientName;
    }

    /** The bytes that the store holds of this file, and 0 after an error. */
    public long size() {
        return size;
    }

    /** A {@code file:} or {@code s3:} address once the file is complete, and otherwise null. */
    public @Nullable URI location() {
        return location;
    }

    /** The number of chunks still missing, and 0 after an error. For byte ranges, it assumes more of the same length. */
    public int remaining() {
        return remaining;
    }

    /** The outcome in a sentence that is fit to show to the client. */
    public String message() {
        return message;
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
        json.put("name", name);
        if (random) {
            json.put("clientName", clientName);
        }
        json.put("size", size);
        json.put("remaining", remaining);
        json.put("message", message);
        return json;
    }

    @Override
    public String toString() {
        return toJson().toString();
    }
}
