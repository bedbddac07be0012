package io.luminova.upload;

import io.luminova.upload.protocol.TusMetadata;
import io.luminova.upload.resumable.TusExchange;
import io.luminova.upload.resumable.TusHooks;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Speaks tus 1.0.0, the protocol of Uppy and tus-js-client, with the extensions creation, creation-with-upload,
 * termination and expiration. One route mounts it, which takes every method at a path and one segment below:
 *
 * <pre>{@code
 * @Route(value = "/videos/(:optional)", methods = Verb.ANY)
 * void videos(HttpServletRequest request, HttpServletResponse response) {
 *     uploader.tus()
 *             .onStored((file, metadata) -> System.out.println("Stored " + file.name()))
 *             .handle(request, response);
 * }
 * }</pre>
 *
 * <p>Immutable, and cheap enough to make for each request. All state is in the store.
 *
 * @see Uploader#tus()
 * @see Uploader#tus(UploadConfig)
 * @since 0.2.0
 */
public final class TusEndpoint {
    /**
     * Judges a complete upload before it is stored.
     *
     * @see TusEndpoint#check
     * @since 0.3.0
     */
    @FunctionalInterface
    public interface Check {
        /** Returns to accept the file, and throws to refuse it. The file can be read only during this call. */
        void accept(UploadedFile file, Map<String, String> metadata) throws Exception;
    }

    private final Uploader uploader;
    private final UploadConfig config;
    private final TusHooks hooks;

    TusEndpoint(Uploader uploader, UploadConfig config) {
        this(
                uploader,
                config,
                new TusHooks(
                        TusMetadata::fileName,
                        new TusCheckRunner((file, metadata) -> {}, uploader.context(), config),
                        (file, metadata) -> {}));
    }

    private TusEndpoint(Uploader uploader, UploadConfig config, TusHooks hooks) {
        this.uploader = uploader;
        this.config = config;
        this.hooks = hooks;
    }

    /**
     * A copy that names each file from the client's metadata, when its upload is created. The name is made safe like a
     * client's, so folders in it are dropped, and it is used even under {@link Naming#RANDOM}. Without this, the client's
     * name is the value of {@code filename} or {@code name}.
     */
    public TusEndpoint naming(Function<Map<String, String>, @Nullable String> naming) {
        return new TusEndpoint(uploader, config.keepingNames(), new TusHooks(naming, hooks.check(), hooks.listener()));
    }

    /**
     * A copy that shows each complete file to the check, after the configuration's rules and before the file gets its name.
     * A refused file replaces nothing, and its bytes are dropped.
     *
     * <pre>{@code
     * TusEndpoint pictures = uploader.tus().check((upload, metadata) -> {
     *     if (javax.imageio.ImageIO.read(upload.getTemp().toFile()) == null) {
     *         throw new IllegalArgumentException("No picture");
     *     }
     * });
     * }</pre>
     *
     * <p>The client gets the status and reason of a {@code ResponseStatusException}, 403 for Spring Security's {@code
     * AccessDeniedException}, and 422 for an exception that has no status. A status of 500 or above is no refusal, and
     * neither is an {@code IOException} other than that of a broken image or zip file: the bytes are kept, and the check
     * runs again when the client resumes. It also runs again if storing or {@link #onStored} has failed.
     *
     * @since 0.3.0
     */
    public TusEndpoint check(Check check) {
        TusCheckRunner runner = new TusCheckRunner(check, uploader.context(), config);
        return new TusEndpoint(uploader, config, new TusHooks(hooks.naming(), runner, hooks.listener()));
    }

    /**
     * A copy that tells the listener of each stored file and the client's metadata, in the request that completes it. It
     * is told once. Only if it throws, or the process dies before its return is noted, is it told again when the client
     * resumes: until then the client sees the upload as unfinished. To refuse a file, use {@link #check}.
     */
    public TusEndpoint onStored(BiConsumer<UploadResult, Map<String, String>> listener) {
        return new TusEndpoint(uploader, config, new TusHooks(hooks.naming(), hooks.check(), (file, metadata) -> {
            try {
                listener.accept(new UploadResult(file), metadata);
            } catch (UploadException e) {
                throw e.toFailure();
            }
        }));
    }

    /**
     * Answers one request of the protocol.
     *
     * @throws UploadException if the request or its file is refused, or the store fails
     */
    public void handle(HttpServletRequest request, HttpServletResponse response) {
        uploader.inArea(config, (area, rules) -> {
            new TusExchange(request, response, area, rules, hooks).answer(uploader.largestInChunks());
            return response;
        });
    }

    /**
     * The file that a finished upload has stored, for a form that brings only the upload's address.
     *
     * <pre>{@code
     * @PostRoute("/films")
     * String add(@RequestParam String upload, HttpServletRequest request) {
     *     return uploader.tus().stored(upload, request).map(UploadResult::name).orElse("Upload the film first.");
     * }
     * }</pre>
     *
     * <p>It is empty if the upload is unknown, unfinished, refused, another principal's, or older than {@code
     * chunks.expire-after}, and if its file has been deleted or replaced. An upload with no principal belongs to whoever has
     * its address. It may have come through any tus route with this configuration's upload path.
     *
     * @param address the upload's URL or path, as the client got it
     * @throws UploadException if the store fails
     * @since 0.3.0
     */
    public Optional<UploadResult> stored(@Nullable String address, HttpServletRequest request) {
        return uploader.inArea(config, (area, rules) -> TusExchange.stored(address, request, area, rules, hooks))
                .map(UploadResult::new);
    }
}
