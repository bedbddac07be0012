package io.luminova.upload.resumable;

import io.luminova.text.Hashes;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.intake.BodyHeaders;
import io.luminova.upload.intake.FileRules;
import io.luminova.upload.intake.Receipt;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.protocol.BadChunkException;
import io.luminova.upload.protocol.FilePond;
import io.luminova.upload.protocol.TusMetadata;
import io.luminova.upload.resumable.TusUpload.TusProgress;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/**
 * Answers one HTTP request of tus, for {@code TusEndpoint.handle}. It deals with methods, headers and statuses, and
 * leaves the bytes to a {@link TusUpload}.
 */
public final class TusExchange {
    private static final String VERSION = "1.0.0";
    private static final String RESUMABLE = "Tus-Resumable";
    private static final String OFFSET = "Upload-Offset";
    private static final String LENGTH = "Upload-Length";
    private static final String METADATA = "Upload-Metadata";
    private static final String BYTES = "application/offset+octet-stream";
    private static final String EXPOSED = "Location, Tus-Resumable, Tus-Version, Tus-Extension, Tus-Max-Size, "
            + "Upload-Offset, Upload-Length, Upload-Metadata, Upload-Expires";

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final ChunkArea area;
    private final FileRules rules;
    private final TusHooks hooks;
    private final ChunkSender sender;
    private final TusAddress address;

    public TusExchange(
            HttpServletRequest request, HttpServletResponse response, ChunkArea area, FileRules rules, TusHooks hooks) {
        this.request = request;
        this.response = response;
        this.area = area;
        this.rules = rules;
        this.hooks = hooks;
        sender = senderOf(request);
        address = TusAddress.of(
                request.getRequestURI().substring(request.getContextPath().length()));
    }

    /** The file that the upload at a client's address has stored, if that upload is the request's own. */
    public static Optional<Receipt> stored(
            @Nullable String url, HttpServletRequest request, ChunkArea area, FileRules rules, TusHooks hooks)
            throws IOException {
        for (TusAddress candidate : TusAddress.readingsOf(url)) {
            String key = candidate.key(area);
            if (area.findDone(key) != null) {
                return new TusUpload(area, rules, key, senderOf(request), hooks).stored();
            }
        }
        return Optional.empty();
    }

    private static ChunkSender senderOf(HttpServletRequest request) {
        return ChunkSender.of(request, "tus", true, false);
    }

    /** Answers the request. {@code largest} limits a file whose configuration sets no maximum size. */
    public void answer(long largest) throws IOException {
        response.setHeader(RESUMABLE, VERSION);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        if (response.containsHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN)) {
            response.addHeader(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, EXPOSED);
        }
        long maxSize = Objects.requireNonNullElse(rules.config().maxSize(), largest);
        String method = method();
        if (method.equals("OPTIONS")) {
            describe(maxSize);
            return;
        }
        if (!VERSION.equals(request.getHeader(RESUMABLE))) {
            response.setHeader("Tus-Version", VERSION);
            throw UploadFailure.badChunk(
                    HttpStatus.PRECONDITION_FAILED,
                    "This address speaks tus, and needs the header " + RESUMABLE + ": " + VERSION + "."
                            + FilePond.refusal(request).map(text -> " " + text).orElse(""));
        }
        String coding = BodyHeaders.of(request).coding();
        if (coding != null) {
            throw BodyHeaders.encoded(coding);
        }
        switch (method) {
            case "POST" -> create(maxSize);
            case "HEAD" -> head();
            case "PATCH" -> patch();
            case "DELETE" -> {
                upload(address).terminate();
                response.setStatus(HttpServletResponse.SC_NO_CONTENT);
            }
            default -> throw notAllowed();
        }
    }

    /** Only a POST may stand for another method: guards and CSRF checks often let a GET pass. */
    private String method() {
        String override = request.getHeader("X-HTTP-Method-Override");
        if (override == null || override.equals(request.getMethod())) {
            return request.getMethod();
        }
        if (!request.getMethod().equals("POST")) {
            throw UploadFailure.badChunk("X-HTTP-Method-Override is taken only on a POST.");
        }
        return override;
    }

    private void describe(long maxSize) {
        response.setHeader("Tus-Version", VERSION);
        response.setHeader("Tus-Extension", "creation,creation-with-upload,termination,expiration");
        if (maxSize < Long.MAX_VALUE) {
            response.setHeader("Tus-Max-Size", Long.toString(maxSize));
        }
        response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    }

    private void create(long maxSize) throws IOException {
        if (address.id() != null) {
            throw notAllowed();
        }
        for (String header : List.of("Upload-Concat", "Upload-Defer-Length")) {
            if (request.getHeader(header) != null) {
                throw UploadFailure.badChunk(
                        header + " is not supported. Send the file as one upload, with its " + LENGTH + ".");
            }
        }
        boolean withBytes = hasBytes();
        if (!withBytes && request.getContentLengthLong() > 0) {
            throw wrongType();
        }
        long length = number(LENGTH);
        String metadata = Objects.requireNonNullElse(request.getHeader(METADATA), "");
        String name = FileNames.clean(hooks.naming().apply(read(metadata)));
        check(name, length, maxSize);

        String created = sender.ownerKey() + Hashes.of(UUID.randomUUID().toString());
        TusUpload upload = upload(new TusAddress(address.route(), created));
        TusProgress progress =
                length == 0 ? storeEmpty(upload, name, metadata) : upload.create(sender, name, length, metadata);
        String query = request.getQueryString();
        response.setHeader(
                HttpHeaders.LOCATION,
                request.getContextPath() + address.route() + "/" + created + (query == null ? "" : "?" + query));
        report(withBytes && length > 0 ? appendFirst(upload) : progress, HttpServletResponse.SC_CREATED);
    }

    private TusProgress storeEmpty(TusUpload upload, String name, String metadata) throws IOException {
        try {
            return upload.storeEmpty(name, metadata, request.getInputStream());
        } catch (UploadFailure e) {
            throw withTusStatus(e);
        }
    }

    /**
     * A client that gets an error here has no address, and creates another upload. So once the file may be in the store,
     * it gets the address and is asked for the last byte, whose request tries again.
     */
    private TusProgress appendFirst(TusUpload upload) throws IOException {
        try {
            return append(upload, 0);
        } catch (IOException | RuntimeException e) {
            if (upload.awaitsRetry()) {
                LogFactory.getLog(TusExchange.class)
                        .error("An upload has arrived, but could not be finished. Its client will try again.", e);
                return upload.progress();
            }
            upload.terminate();
            throw e;
        }
    }

    /** Refuses what can be refused before a byte is sent. */
    private void check(String name, long length, long maxSize) throws IOException {
        rules.checkName(name);
        if (length > maxSize) {
            throw FileRules.tooLarge(
                    name, maxSize, rules.config().maxSize() == null ? " luminova.upload.max-size raises it." : "");
        }
        if (length < Math.max(1, rules.config().minSize())) {
            rules.check(name, null, new UploadStore.Content(InputStream::nullInputStream, length, 1));
        }
    }

    private void head() throws IOException {
        TusProgress progress = upload(address).progress();
        response.setHeader(LENGTH, Long.toString(progress.length()));
        if (!progress.metadata().isBlank()) {
            response.setHeader(METADATA, progress.metadata());
        }
        report(progress, HttpServletResponse.SC_OK);
    }

    private void patch() throws IOException {
        if (!hasBytes()) {
            throw wrongType();
        }
        report(append(upload(address), number(OFFSET)), HttpServletResponse.SC_NO_CONTENT);
    }

    private TusProgress append(TusUpload upload, long offset) throws IOException {
        try {
            return upload.append(offset, request.getInputStream(), request.getContentLengthLong());
        } catch (UploadFailure e) {
            throw withTusStatus(e);
        }
    }

    /** To a client of tus, 409 means that it should ask for the offset and go on. */
    private static UploadFailure withTusStatus(UploadFailure e) {
        if (e.getCode() == UploadedFile.UPLOAD_ERR_PARTIAL) {
            return e.withStatus(HttpStatus.CONFLICT);
        }
        boolean isFinal =
                e.getCode() == UploadedFile.UPLOAD_ERR_SKIPPED || e.getCode() == UploadedFile.UPLOAD_ERR_REFUSED;
        return isFinal && e.getStatusCode().isSameCodeAs(HttpStatus.CONFLICT)
                ? e.withStatus(HttpStatus.UNPROCESSABLE_CONTENT)
                : e;
    }

    private void report(TusProgress progress, int status) {
        response.setHeader(OFFSET, Long.toString(progress.offset()));
        if (progress.expires() != null) {
            response.setDateHeader("Upload-Expires", progress.expires().toEpochMilli());
        }
        response.setStatus(status);
    }

    private TusUpload upload(TusAddress at) {
        return new TusUpload(area, rules, at.key(area), sender, hooks);
    }

    private boolean hasBytes() {
        String type = request.getContentType();
        return type != null && type.split(";", 2)[0].strip().equalsIgnoreCase(BYTES);
    }

    private long number(String header) {
        String text = request.getHeader(header);
        if (text == null || !text.matches("[0-9]{1,18}")) {
            throw UploadFailure.badChunk("The header " + header + " must be a whole number of bytes.");
        }
        return Long.parseLong(text);
    }

    private static Map<String, String> read(String metadata) {
        try {
            return TusMetadata.read(metadata);
        } catch (BadChunkException e) {
            throw UploadFailure.badChunk(e.getMessage());
        }
    }

    private static UploadFailure wrongType() {
        return UploadFailure.badChunk(
                HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The bytes of an upload need the Content-Type " + BYTES + ".");
    }

    private UploadFailure notAllowed() {
        String allowed = address.id() == null ? "OPTIONS, POST" : "OPTIONS, HEAD, PATCH, DELETE";
        response.setHeader(HttpHeaders.ALLOW, allowed);
        return UploadFailure.badChunk(HttpStatus.METHOD_NOT_ALLOWED, "This address takes only " + allowed + ".");
    }
}
