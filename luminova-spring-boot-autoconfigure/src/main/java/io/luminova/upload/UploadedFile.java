package io.luminova.upload;

import com.fasterxml.jackson.annotation.JsonValue;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.intake.BodyHeaders;
import io.luminova.upload.intake.FilePlacer;
import io.luminova.upload.intake.FileRules;
import io.luminova.upload.intake.Receipt;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.io.UploadSource;
import io.luminova.upload.resumable.IncomingChunk;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A file on its way to a store: from a form, a raw request body, bytes or a path. Take it as a handler's parameter, give
 * it a configuration, and hand it to an {@link Uploader}.
 *
 * <pre>{@code
 * @PostRoute("/notes")
 * UploadResult store(UploadedFile note, Uploader uploader) {
 *     return uploader.upload(note.setConfig(uploader.profile("notes"))).orThrow();
 * }
 * }</pre>
 *
 * <p>Outside a request, as in a command or a test, make one yourself:
 *
 * <pre>{@code
 * uploader.upload(UploadedFile.of(Path.of("report.pdf"))).orThrow();
 * }</pre>
 *
 * <p>A form's field can also fill a {@code List}, an array or an {@code Optional} of files. A file from a request can be
 * read until that request ends. Not thread-safe.
 *
 * @see UploadConfig
 * @see UploadResult
 */
public final class UploadedFile {
    /** No error. */
    public static final int UPLOAD_ERR_OK = 0;
    /** Larger than the limit. */
    public static final int UPLOAD_ERR_INI_SIZE = 1;
    /** PHP's code for a limit that a form sets. Only {@link #setMessage(String, int)} gives it. */
    public static final int UPLOAD_ERR_FORM_SIZE = 2;
    /** Only a part arrived. */
    public static final int UPLOAD_ERR_PARTIAL = 3;
    /** No file was sent. */
    public static final int UPLOAD_ERR_NO_FILE = 4;
    /** PHP's code for a missing temporary folder. Only {@link #setMessage(String, int)} gives it. */
    public static final int UPLOAD_ERR_NO_TMP_DIR = 6;
    /** The store failed. */
    public static final int UPLOAD_ERR_CANT_WRITE = 7;
    /** The name or the content is of a type that is not allowed, or the body has a {@code Content-Encoding}. */
    public static final int UPLOAD_ERR_EXTENSION = 8;
    /** Empty, without {@link UploadConfig#allowEmpty()}. */
    public static final int UPLOAD_ERR_NO_SIZE = 9;
    /** Smaller than the minimum. */
    public static final int UPLOAD_ERR_MIN_SIZE = 10;
    /** The content is missing, freed or not valid Base64. */
    public static final int UPLOAD_ERR_NO_FILE_DATA = 11;
    /** The name is taken by a folder, or by a file and the rule is {@link IfExists#SKIP}. */
    public static final int UPLOAD_ERR_SKIPPED = 12;
    /** A chunk's number, total or sender is missing or wrong. */
    public static final int UPLOAD_ERR_CHUNK = 13;
    /** Too many chunked uploads are unfinished. */
    public static final int UPLOAD_ERR_TOO_MANY = 14;
    /**
     * The application's {@linkplain TusEndpoint#check check} has refused the file.
     *
     * @since 0.3.0
     */
    public static final int UPLOAD_ERR_REFUSED = 15;

    enum FileOrigin {
        FORM,
        BODY,
        BYTES,
        PATH,
        TUS
    }

    private final FileOrigin origin;
    private final UploadSource source;
    private final int index;
    private final @Nullable String clientType;
    private @Nullable UploadContext context;
    private UploadConfig config = UploadConfig.UNSET;
    private BodyHeaders headers = BodyHeaders.NONE;
    private String clientName;
    private @Nullable String givenName;
    private @Nullable String checkedName;
    private @Nullable DecodedContent decoded;
    private @Nullable Path temp;
    private boolean uploaded;

    /** An error that no configuration can lift. */
    private @Nullable UploadException defect;

    private int error;
    private @Nullable String message;

    UploadedFile(FileOrigin origin, UploadSource source, int index, @Nullable String name, @Nullable String type) {
        this.origin = origin;
        this.source = source;
        this.index = index;
        this.clientName = FileNames.clean(name);
        this.clientType = type;
    }

    /** A file of these bytes, which are not copied. Like a raw body, they are decoded if they are a data URL. */
    public static UploadedFile of(String name, byte[] content) {
        return new UploadedFile(
                FileOrigin.BYTES,
                UploadSource.of(() -> new ByteArrayInputStream(content), content.length),
                0,
                name,
                null);
    }

    /** A file that is on this machine. It is only ever read, never moved or deleted. */
    public static UploadedFile of(Path path) {
        UploadSource source =
                UploadSource.of(() -> Files.newInputStream(path), path.toFile().length());
        UploadedFile file =
                new UploadedFile(FileOrigin.PATH, source, 0, Objects.toString(path.getFileName(), null), null);
        file.temp = path;
        return Files.isRegularFile(path) && Files.isReadable(path)
                ? file
                : file.setMessage(file.getName() + " does not exist or is no readable file.", UPLOAD_ERR_NO_FILE);
    }

    /** The position among the files of one form field, from 0. */
    public int getIndex() {
        return index;
    }

    /** The name, made safe to store. Validation gives a {@code blob} its real extension. */
    public String getName() {
        return checkedName != null ? checkedName : wantedName();
    }

    /** The name that the client sent, made safe to store. {@link #setName} does not change it. */
    public String getClientFilename() {
        return clientName;
    }

    /** The extension of {@link #getName()} in lower case, and empty if there is none. */
    public String getExtension() {
        return FileNames.extension(getName());
    }

    /** The type that the client claims, or null. {@link #getMimeFromFile()} looks at the content. */
    public @Nullable String getType() {
        DecodedContent read = origin == FileOrigin.BODY || origin == FileOrigin.BYTES ? decodedIfReadable() : null;
        return read != null && read.type() != null ? read.type() : clientType;
    }

    /** The same as {@link #getType()}. */
    public @Nullable String getMime() {
        return getType();
    }

    /** The same as {@link #getType()}. */
    public @Nullable String getClientMediaType() {
        return getType();
    }

    /** The type that the content shows, or null if it cannot be read. */
    public @Nullable String getMimeFromFile() {
        try (InputStream in = decoded().content().source().getInputStream()) {
            return context().mimeTypes.detect(in);
        } catch (IOException | UploadException e) {
            return null;
        }
    }

    /** The size in bytes, after any decoding. A raw body is counted only a little past its limit. */
    public long getSize() {
        DecodedContent read = decodedIfReadable();
        try {
            return read != null ? read.content().size() : defect != null ? 0 : source.load(0);
        } catch (IOException | UploadException e) {
            return 0;
        }
    }

    /**
     * Reads the content, from the start at each call.
     *
     * @throws IllegalStateException if the file has been stored or moved
     * @throws UploadException if the content is missing, broken or a raw body above its limit
     */
    public InputStream getStream() throws IOException {
        if (uploaded) {
            throw new IllegalStateException(getName() + " has been stored. Read it from there.");
        }
        return decoded().content().source().getInputStream();
    }

    /** The whole content in memory. {@link #getStream()} suits a file that may be large. */
    public byte[] getContent() throws IOException {
        try (InputStream in = getStream()) {
            return in.readAllBytes();
        }
    }

    /**
     * The content as a file to read, for tools that need a path, or null if there is no content. Unless this came from
     * {@link #of(Path)}, it is a copy that the first call makes and that {@link #free()} or the request's end removes.
     */
    public @Nullable Path getTemp() {
        DecodedContent read = temp == null ? decodedIfReadable() : null;
        if (read != null) {
            try {
                Path copy = Files.createTempFile("luminova-", ".upload");
                try (InputStream in = read.content().source().getInputStream();
                        OutputStream out = Files.newOutputStream(copy)) {
                    in.transferTo(out);
                    temp = copy;
                } finally {
                    if (temp == null) {
                        Files.deleteIfExists(copy);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return temp;
    }

    /** The {@code UPLOAD_ERR_*} code of the latest validation or upload. */
    public int getError() {
        return error;
    }

    /** The same as {@link #getError()}. */
    public int getCode() {
        return error;
    }

    /** What the latest validation or upload had to say, or null. */
    public @Nullable String getMessage() {
        return message;
    }

    /** The configuration, with the application's defaults filled in. */
    public UploadConfig getConfig() {
        return context == null ? config : config.withDefaults(context.defaults);
    }

    /** Replaces the configuration. Options that it leaves unset come from {@code luminova.upload.*}. */
    public UploadedFile setConfig(UploadConfig config) {
        this.config = config;
        decoded = null;
        if (origin == FileOrigin.FORM) {
            context().warnIfOutOfReach(config);
        }
        return this;
    }

    /**
     * Replaces the configuration with {@link UploadConfig#fromMap}.
     *
     * @since 0.2.0
     */
    public UploadedFile setConfig(Map<String, ?> options) {
        return setConfig(UploadConfig.fromMap(options));
    }

    /** Sets the name, extension included. <b>Folders in it are dropped</b>: see {@link #setName(String, boolean)}. */
    public UploadedFile setName(String name) {
        return setName(name, true);
    }

    /**
     * Sets the name, which is used even under {@link Naming#RANDOM}. Unless {@code replaceExtension} is set, the file keeps
     * the extension it has.
     *
     * <p>The name is made safe like a client's, so <b>folders in it are dropped</b>: {@code 7/avatar.png} and {@code
     * 8/avatar.png} are the same file. For a folder for each user, set the upload path:
     *
     * <pre>{@code
     * UploadConfig own = UploadConfig.builder().uploadPath("uploads/users/" + 7).build();
     * uploader.upload(file.setConfig(own).setName("avatar", false));
     * }</pre>
     */
    public UploadedFile setName(String name, boolean replaceExtension) {
        if (name != null && (name.contains("/") || name.contains("\\"))) {
            context().warnOfDroppedFolder();
        }
        String clean = FileNames.clean(name);
        givenName = replaceExtension ? clean : FileNames.withExtension(clean, getExtension());
        checkedName = null;
        return this;
    }

    /** Marks the file as failed with {@link #UPLOAD_ERR_CANT_WRITE}. */
    public UploadedFile setMessage(String message) {
        return setMessage(message, UPLOAD_ERR_CANT_WRITE);
    }

    /** Sets the message and code. With any code but 0, the file fails validation and is not stored. */
    public UploadedFile setMessage(String message, int code) {
        defect = code == UPLOAD_ERR_OK ? null : new UploadException(code, message);
        this.message = message;
        error = code;
        return this;
    }

    /** Whether the content is streamed from disk or network, as all is but that of {@link #of(String, byte[])}. */
    public boolean isStream() {
        return origin != FileOrigin.BYTES;
    }

    /** Whether the file has been stored or moved. */
    public boolean isUploaded() {
        return uploaded;
    }

    /** Whether the content came as a raw body, as bytes, or as a browser's nameless blob. */
    public boolean isBlob() {
        return origin == FileOrigin.BODY || origin == FileOrigin.BYTES || clientName.equals(FileNames.BLOB);
    }

    /** Whether the content was sent as Base64 and is decoded. */
    public boolean isBase64Encoded() {
        DecodedContent read = decodedIfReadable();
        return read != null && read.base64();
    }

    /** Whether {@link #getError()} is not 0. */
    public boolean isError() {
        return error != UPLOAD_ERR_OK;
    }

    /** Checks the file against its configuration. {@link #getError()} and {@link #getMessage()} say why it fails. */
    public boolean valid() {
        return !validate().isError();
    }

    /** Like {@link #valid()}, for chaining with {@link #isError()}. */
    public UploadedFile validate() {
        try {
            checked();
            error = UPLOAD_ERR_OK;
            message = null;
        } catch (UploadFailure e) {
            report(UploadResult.failed(getName(), new UploadException(e)));
        } catch (UploadException e) {
            report(UploadResult.failed(getName(), e));
        } catch (IOException e) {
            report(UploadResult.failed(getName(), UploadException.cannotWrite(getName(), e)));
        }
        return this;
    }

    /** See {@link #moveTo(Path)}. A target that ends in a slash is a folder. */
    public Path moveTo(String target) {
        return moveTo(Path.of(target), target.endsWith("/") || Files.isDirectory(Path.of(target)));
    }

    /**
     * Validates the file and writes it to this machine's disk, whatever the store. The rule for a taken name applies.
     *
     * @param target the file to write, or an existing folder to write it in
     * @return the file that was written
     * @throws UploadException if the file is refused or cannot be written
     */
    public Path moveTo(Path target) {
        return moveTo(target, Files.isDirectory(target));
    }

    private Path moveTo(Path target, boolean isFolder) {
        Path folder = isFolder
                ? target
                : Objects.requireNonNull(target.toAbsolutePath().getParent());
        UploadResult result = store(() -> {
            Content content = checked();
            UploadConfig there =
                    UploadConfig.builder().uploadPath(folder).build().withDefaults(getConfig());
            String name = isFolder ? nameToStore() : String.valueOf(target.getFileName());
            return place(new FilePlacer(new LocalUploadStore(true), there), name, content);
        });
        return folder.resolve(result.orThrow().name());
    }

    /** Drops the content and the configuration, and removes temporary files. The end of a request does this itself. */
    public void free() {
        Path copy = origin == FileOrigin.PATH ? null : temp;
        temp = null;
        decoded = null;
        config = UploadConfig.UNSET;
        defect = new UploadException(UPLOAD_ERR_NO_FILE_DATA, getName() + " has been freed, or its request has ended.");
        try (source) {
            if (copy != null) {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file's properties by name, without its content or any path. This is also its JSON form. */
    @JsonValue
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put("index", index);
        map.put("name", getName());
        map.put("type", getType());
        map.put("size", getSize());
        map.put("extension", getExtension());
        map.put("error", error);
        map.put("message", message);
        map.put("isBlob", isBlob());
        return map;
    }

    @Override
    public String toString() {
        return getName();
    }

    UploadedFile in(UploadContext context) {
        if (this.context != context) {
            this.context = context;
            decoded = null;
        }
        return this;
    }

    UploadedFile sentWith(BodyHeaders headers) {
        this.headers = headers;
        return this;
    }

    /** Refuses what its request calls a part of a file. An empty one may be refused as empty instead. */
    void checkWhole() throws IOException {
        if (decoded().content().size() > 0 || getConfig().allowEmpty()) {
            headers.checkWhole(getName(), source.load(0));
        }
    }

    boolean isRawBody() {
        return origin == FileOrigin.BODY;
    }

    String wantedName() {
        return givenName != null ? givenName : clientName;
    }

    FileRules rules() {
        return context().rules(givenName == null ? getConfig() : getConfig().keepingNames());
    }

    IncomingChunk asChunk() {
        return new AsChunk();
    }

    /** Checks and stores a file that comes whole. */
    Receipt storeWhole(UploadStore store) throws IOException {
        Content content = checked();
        return place(new FilePlacer(store, getConfig()), nameToStore(), content);
    }

    private Receipt place(FilePlacer placer, String name, Content content) throws IOException {
        return placer.finish(placer.put(name, content, FileNames.randomPrefix()), content.size())
                .sentAs(clientName, false);
    }

    private String nameToStore() {
        return rules().storedName(getName(), UUID.randomUUID().toString());
    }

    /** The content of a file that keeps all its rules. */
    private Content checked() throws IOException {
        Content content = decoded().content();
        checkedName = rules().check(wantedName(), getType(), content);
        return content;
    }

    interface StoreAttempt {
        Receipt run() throws IOException;
    }

    /** Runs an attempt to store this file, and takes its outcome as the file's own. */
    UploadResult store(StoreAttempt attempt) {
        try {
            if (defect == null) {
                headers.checkNotEncoded(source);
            }
            return report(new UploadResult(attempt.run()));
        } catch (UploadFailure e) {
            return report(UploadResult.failed(getName(), new UploadException(e)));
        } catch (UploadException e) {
            return report(UploadResult.failed(getName(), e));
        } catch (IOException e) {
            return report(UploadResult.failed(getName(), UploadException.cannotWrite(getName(), e)));
        }
    }

    private UploadResult report(UploadResult outcome) {
        // A chunk may be called "blob", and the first one then had the name.
        boolean fromFirstChunk = clientName.equals(FileNames.BLOB) && givenName == null;
        UploadResult result = outcome.sentAs(fromFirstChunk ? outcome.clientName() : clientName, rules().isRandom());
        error = result.code();
        message = result.message();
        uploaded |= result.isComplete();
        return result.logged();
    }

    DecodedContent decoded() throws IOException {
        if (defect != null) {
            throw defect;
        }
        if (decoded == null) {
            UploadConfig options = getConfig();
            // A raw body has passed no limit of the server's, so it is the one source that must be cut off.
            long limit = origin == FileOrigin.BODY
                    ? Objects.requireNonNullElse(options.maxSize(), context().multipartLimit)
                    : Long.MAX_VALUE;
            decoded = DecodedContent.read(
                    source, origin == FileOrigin.BODY || origin == FileOrigin.BYTES, options, limit);
            if (decoded == null) {
                throw new UploadException(FileRules.tooLarge(
                        getName(), limit, options.maxSize() == null ? " luminova.upload.max-size raises it." : ""));
            }
        }
        return decoded;
    }

    private @Nullable DecodedContent decodedIfReadable() {
        try {
            return decoded();
        } catch (IOException | UploadException e) {
            // Validation meets the same error, and reports it.
            return null;
        }
    }

    private UploadContext context() {
        if (context == null) {
            context = UploadContext.standalone();
        }
        return context;
    }

    private final class AsChunk implements IncomingChunk {
        @Override
        public String getName() {
            return UploadedFile.this.getName();
        }

        @Override
        public String getClientFilename() {
            return UploadedFile.this.getClientFilename();
        }

        @Override
        public @Nullable String getType() {
            return UploadedFile.this.getType();
        }

        @Override
        public long getSize() {
            return UploadedFile.this.getSize();
        }

        @Override
        public String wantedName() {
            return UploadedFile.this.wantedName();
        }

        @Override
        public boolean isRawBody() {
            return UploadedFile.this.isRawBody();
        }

        @Override
        public FileRules rules() {
            return UploadedFile.this.rules();
        }

        @Override
        public void setClientName(String name) {
            clientName = FileNames.clean(name);
            checkedName = null;
        }

        @Override
        public Content content() throws IOException {
            return decoded().content();
        }
    }
}
