package io.luminova.upload;

import io.luminova.text.Spelling;
import io.luminova.upload.UploadedFile.FileOrigin;
import io.luminova.upload.intake.BodyHeaders;
import io.luminova.upload.intake.FilePlacer;
import io.luminova.upload.intake.FileRules;
import io.luminova.upload.intake.Receipt;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.io.UploadSource;
import io.luminova.upload.resumable.ChunkArea;
import io.luminova.upload.resumable.ChunkDispatcher;
import io.luminova.upload.resumable.ExpirySweeper;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

/**
 * Validates files and stores them, whole or in chunks. Inject it as a bean, which {@code luminova.upload.*} sets up.
 *
 * <pre>{@code
 * // luminova.upload.allowed-types=png|jpg
 * // luminova.upload.naming=random
 * @PostRoute("/images")
 * UploadResult store(UploadedFile image, Uploader uploader) {
 *     return uploader.upload(image).orThrow();
 * }
 *
 * @GetRoute("/images/{name}")
 * ResponseEntity<Resource> show(String name, Uploader uploader) {
 *     return uploader.serve(name);
 * }
 * }</pre>
 *
 * <p>Spring Boot refuses a form's file above 1 MB before any handler runs. Raise that with {@code
 * luminova.upload.max-size}, or with {@code spring.servlet.multipart.max-file-size} and {@code max-request-size}.
 *
 * <p>A bad file or a failed write is reported in the {@link UploadResult}, not thrown. Thread-safe.
 *
 * @see UploadedFile
 * @see UploadConfig
 * @see TusEndpoint
 * @see UploadStore
 */
public class Uploader implements AutoCloseable {
    private final UploadStore store;
    private final UploadContext context;
    private final UploadSettings.Chunks chunks;
    private final Map<String, UploadConfig> profiles = new TreeMap<>();
    private final ChunkDispatcher dispatcher;
    private final ExpirySweeper sweeper;

    /**
     * Creates an uploader. Nothing is written before the first upload.
     *
     * @throws IllegalArgumentException if a configuration has a rule that cannot be kept
     */
    public Uploader(UploadStore store, MimeTypes mimeTypes, UploadSettings settings) {
        this.store = store;
        context = new UploadContext(settings.defaults(), mimeTypes, settings.multipartLimit());
        chunks = settings.chunks();
        dispatcher = new ChunkDispatcher(store, chunks);
        checkKeepable("luminova.upload", settings.defaults());
        List<String> folders = new ArrayList<>(List.of(settings.defaults().uploadPath()));
        settings.profiles().forEach((name, options) -> {
            UploadConfig profile = options.withDefaults(settings.defaults());
            checkKeepable("luminova.upload.profiles." + name, profile);
            if (profile.maxSize() != null && profile.minSize() > profile.maxSize()) {
                throw new IllegalArgumentException(
                        "luminova.upload.profiles." + name + ": min-size is larger than max-size");
            }
            profiles.put(name, profile);
            folders.add(profile.uploadPath());
        });
        sweeper = new ExpirySweeper(store, chunks, folders);
    }

    /** The configuration of {@code luminova.upload.*}. */
    public UploadConfig defaults() {
        return context.defaults;
    }

    /**
     * The configuration of {@code luminova.upload.profiles.<name>.*}, with the defaults filled in.
     *
     * @throws IllegalArgumentException if there is no such profile
     */
    public UploadConfig profile(String name) {
        UploadConfig profile = profiles.get(name);
        if (profile == null) {
            throw new IllegalArgumentException("There is no upload profile \"" + name + "\"."
                    + Spelling.nearest(name, profiles.keySet())
                            .map(nearest -> Spelling.didYouMean("\"" + nearest + "\""))
                            .orElse(" luminova.upload.profiles has " + profiles.keySet() + "."));
        }
        return profile;
    }

    /** Validates a whole file and stores it. One that a {@code Content-Range} calls a part is refused. */
    public UploadResult upload(UploadedFile file) {
        return attempt(file, () -> {
            file.checkWhole();
            return file.storeWhole(store);
        });
    }

    /**
     * Takes one chunk, and stores the file once all have come.
     *
     * @param uploadId the same for all chunks of one file and for no other. Where a client chooses it, add the user.
     * @param index the chunk's number, from 0
     * @param total the number of chunks in the file
     */
    public UploadResult chunk(UploadedFile file, String uploadId, int index, int total) {
        return attempt(file, () -> orWhole(dispatcher.receive(file.asChunk(), uploadId, index, total), file));
    }

    /**
     * Takes one chunk as Dropzone, Plupload, Resumable.js, flow.js or a {@code Content-Range} header describes it, keeping
     * each principal's or session's uploads apart. A request with the marks of another protocol is refused. One without
     * any is stored as a whole file, which is how clients send a small one.
     */
    public UploadResult chunk(UploadedFile file, HttpServletRequest request) {
        HttpServletRequest fields = file.isRawBody() ? RequestBodySource.withoutForm(request) : request;
        return attempt(file, () -> orWhole(dispatcher.receive(file.asChunk(), fields), file));
    }

    /**
     * Answers a client that asks what the default upload path holds. See {@link #probe(UploadConfig, HttpServletRequest)}.
     *
     * @since 0.2.0
     */
    public ResponseEntity<Void> probe(HttpServletRequest request) {
        return probe(defaults(), request);
    }

    /**
     * Answers a client that asks which chunks it need not send. Resumable.js and flow.js get 200 for a chunk that is held,
     * and otherwise 204. A {@code Content-Range} with a star in place of the range gets 308, and the bytes held in {@code
     * Range}, or 200 if its {@code uploadId} is that of a stored file.
     *
     * @param config the configuration that the chunks are sent under, for its upload path
     * @throws UploadException if the request names no chunk, or the store fails
     * @since 0.2.0
     */
    public ResponseEntity<Void> probe(UploadConfig config, HttpServletRequest request) {
        return inArea(
                config.withDefaults(defaults()),
                (area, rules) -> ChunkDispatcher.probe(area, rules, request, RequestBodySource.nameOf(request)));
    }

    /**
     * The tus protocol under the default configuration.
     *
     * @since 0.2.0
     */
    public TusEndpoint tus() {
        return tus(defaults());
    }

    /**
     * The tus protocol under a configuration, which must be the same for all requests of an upload.
     *
     * @throws IllegalArgumentException if the configuration has a rule that cannot be kept
     * @since 0.2.0
     */
    public TusEndpoint tus(UploadConfig config) {
        UploadConfig full = config.withDefaults(defaults());
        checkKeepable("The configuration of tus", full);
        Assert.isTrue(!full.base64(), "The configuration of tus sets base64, but tus sends bytes as they are.");
        return new TusEndpoint(this, full);
    }

    /** The files in the default upload path, by name. */
    public List<StoredFile> list() {
        return list(defaults());
    }

    /** The files in a configuration's upload path, by name. Unfinished and hidden files are left out. */
    public List<StoredFile> list(UploadConfig config) {
        try {
            return store.list(folderOf(config)).stream()
                    .filter(file -> !file.name().startsWith("."))
                    .sorted(Comparator.comparing(StoredFile::name))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file in the default upload path. See {@link #read(UploadConfig, String)}. */
    public Optional<Resource> read(String name) {
        return read(defaults(), name);
    }

    /**
     * A stored file to read, or empty if there is none. The name may come from a client: a path finds nothing. To send it to a client, use {@link
     * #serve(UploadConfig, String)}.
     */
    public Optional<Resource> read(UploadConfig config, String name) {
        try {
            return find(config, name).map(Resource.class::cast);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Answers with a file in the default upload path. See {@link #serve(UploadConfig, String)}.
     *
     * @since 0.3.0
     */
    public ResponseEntity<Resource> serve(String name) {
        return serve(defaults(), name);
    }

    /**
     * Answers with a stored file, or with 404. The name may come from a client: a path finds nothing.
     *
     * <pre>{@code
     * @GetRoute("/files/{name}")
     * ResponseEntity<?> download(String name) {
     *     return uploader.serve(name);
     * }
     * }</pre>
     *
     * <p>The file goes out with its real type and {@code nosniff}. Raster images, audio, video and plain text are shown
     * inline, and all else is an attachment. {@code ETag} and {@code Last-Modified} are set, so that Spring answers
     * conditional requests and ranges.
     *
     * @since 0.3.0
     */
    public ResponseEntity<Resource> serve(UploadConfig config, String name) {
        return serve(config, name, name);
    }

    /**
     * Like {@link #serve(UploadConfig, String)}, with the name under which a browser saves the file, such as the {@link
     * UploadResult#clientName()} that you have kept. A slash in it becomes an underscore.
     *
     * @since 0.3.0
     */
    public ResponseEntity<Resource> serve(UploadConfig config, String name, String shownName) {
        try {
            Optional<StoredResource> file = find(config, name);
            return file.isPresent()
                    ? file.get().toResponse(FileNames.shown(shownName))
                    : ResponseEntity.notFound().build();
        } catch (NoSuchFileException deletedMeanwhile) {
            return ResponseEntity.notFound().build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Deletes a file in the default upload path. See {@link #delete(UploadConfig, String)}.
     *
     * @since 0.3.0
     */
    public boolean delete(String name) {
        return delete(defaults(), name);
    }

    /**
     * Deletes a stored file, and its symbolic link if the configuration makes one. The name may come from a client: a path
     * finds nothing.
     *
     * <pre>{@code
     * @DeleteRoute("/files/{name}")
     * ResponseEntity<Void> delete(String name) {
     *     return ResponseEntity.status(uploader.delete(name) ? 204 : 404).build();
     * }
     * }</pre>
     *
     * @return whether the file was there
     * @since 0.3.0
     */
    public boolean delete(UploadConfig config, String name) {
        try {
            if (find(config, name).isEmpty()) {
                return false;
            }
            new FilePlacer(store, config.withDefaults(defaults())).remove(name);
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<StoredResource> find(UploadConfig config, String name) throws IOException {
        String folder = folderOf(config);
        return FileNames.clean(name).equals(name)
                ? store.find(folder, name)
                        .map(file -> new StoredResource(store, folder, file, context.mimeTypes.registry()))
                : Optional.empty();
    }

    /** Removes expired chunks now. A background thread does the same from the first upload on. */
    public void removeExpired() {
        try {
            sweeper.sweepAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Wraps a form's file where no parameter does it, as in a lambda route. */
    public UploadedFile receive(MultipartFile part) {
        return receive(part, 0);
    }

    /** Wraps the file at the given position of a form field. */
    public UploadedFile receive(MultipartFile part, int index) {
        UploadedFile file = new UploadedFile(
                FileOrigin.FORM,
                UploadSource.of(part, part.getSize()),
                index,
                FileNames.fromForm(part.getOriginalFilename()),
                part.getContentType());
        if (part.isEmpty() && !StringUtils.hasLength(part.getOriginalFilename())) {
            file.setMessage(
                    "No file was chosen for the field " + part.getName() + ".", UploadedFile.UPLOAD_ERR_NO_FILE);
        }
        return file.sentWith(BodyHeaders.ofCurrentForm()).in(context);
    }

    /** Wraps a raw request body where no parameter does it. Call {@link UploadedFile#free()} afterwards. */
    public UploadedFile receive(HttpServletRequest request) {
        return new UploadedFile(
                        FileOrigin.BODY,
                        new RequestBodySource(request),
                        0,
                        RequestBodySource.nameOf(request),
                        request.getContentType())
                .sentWith(BodyHeaders.of(request))
                .in(context);
    }

    /** Stops the background thread. Spring calls this. */
    @Override
    public void close() {
        sweeper.stop();
    }

    private UploadResult attempt(UploadedFile file, UploadedFile.StoreAttempt attempt) {
        UploadConfig config = file.in(context).getConfig();
        checkKeepable("The configuration of " + file.getName(), config);
        try {
            return file.store(attempt);
        } finally {
            sweeper.watch(config.uploadPath());
        }
    }

    interface AreaWork<T> {
        T run(ChunkArea area, FileRules rules) throws IOException;
    }

    /** Runs work that has no file to report to, so a failure of the store is logged and thrown. */
    <T> T inArea(UploadConfig config, AreaWork<T> work) {
        try {
            return work.run(ChunkArea.of(store, config.uploadPath(), chunks), context.rules(config));
        } catch (IOException e) {
            throw logged(UploadException.cannotWrite("The upload", e));
        } catch (UploadFailure e) {
            throw logged(new UploadException(e));
        } catch (UploadException e) {
            throw logged(e);
        } finally {
            sweeper.watch(config.uploadPath());
        }
    }

    private static UploadException logged(UploadException error) {
        UploadResult.failed("", error).logged();
        return error;
    }

    UploadContext context() {
        return context;
    }

    /** The size that a file can reach in a form's chunks. */
    long largestInChunks() {
        long each = context.multipartLimit;
        return each > Long.MAX_VALUE / chunks.maxChunks() ? Long.MAX_VALUE : each * chunks.maxChunks();
    }

    private Receipt orWhole(@Nullable Receipt ofChunk, UploadedFile file) throws IOException {
        return ofChunk != null ? ofChunk : file.storeWhole(store);
    }

    private String folderOf(UploadConfig config) {
        return config.withDefaults(defaults()).uploadPath();
    }

    private void checkKeepable(String where, UploadConfig config) {
        Path links = config.symlink();
        if (links == null) {
            return;
        }
        if (!store.supportsLinks()) {
            throw new IllegalArgumentException(
                    where + " sets symlink, but " + store.getClass().getSimpleName()
                            + " cannot make symbolic links. Remove symlink, or store files in a local folder.");
        }
        if (links.toAbsolutePath()
                .normalize()
                .equals(Path.of(config.uploadPath()).toAbsolutePath().normalize())) {
            throw new IllegalArgumentException(
                    where + " sets symlink to the upload path itself. Choose another folder.");
        }
    }
}
