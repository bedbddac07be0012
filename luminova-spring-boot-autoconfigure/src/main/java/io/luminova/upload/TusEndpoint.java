package io.luminova.upload;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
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
    private final Uploader uploader;
    private final UploadConfig config;
    private final Function<Map<String, String>, @Nullable String> naming;
    private final BiConsumer<UploadResult, Map<String, String>> listener;

    TusEndpoint(Uploader uploader, UploadConfig config) {
        this(
                uploader,
                config,
                metadata -> metadata.getOrDefault("filename", metadata.get("name")),
                (file, metadata) -> {});
    }

    private TusEndpoint(
            Uploader uploader,
            UploadConfig config,
            Function<Map<String, String>, @Nullable String> naming,
            BiConsumer<UploadResult, Map<String, String>> listener) {
        this.uploader = uploader;
        this.config = config;
        this.naming = naming;
        this.listener = listener;
    }

    /**
     * A copy that names each file from the client's metadata, when its upload is created. The name is made safe like a
     * client's. Without this, it is the value of {@code filename} or {@code name}.
     */
    public TusEndpoint naming(Function<Map<String, String>, @Nullable String> naming) {
        return new TusEndpoint(uploader, config, naming, listener);
    }

    /**
     * A copy that tells the listener of each stored file and the client's metadata, in the request that completes it. It
     * is told once. Only if it throws, or the process dies before its return is noted, is it told again when the client
     * resumes: until then the client sees the upload as unfinished.
     */
    public TusEndpoint onStored(BiConsumer<UploadResult, Map<String, String>> listener) {
        return new TusEndpoint(uploader, config, naming, listener);
    }

    /**
     * Answers one request of the protocol.
     *
     * @throws UploadException if the request or its file is refused, or the store fails
     */
    public void handle(HttpServletRequest request, HttpServletResponse response) {
        uploader.inArea(config, (area, rules) -> {
            new TusExchange(request, response, area, rules, listener).answer(naming, uploader.largestInChunks());
            return response;
        });
    }
}
