package io.luminova.upload.protocol;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;

/**
 * Recognizes FilePond's chunks, which have the headers of tus but are no tus, so that their refusal can name them. It
 * is asked just before a request is refused.
 */
public final class FilePond {
    private FilePond() {}

    /** What to tell the client, if the request announces or brings such a chunk. */
    public static Optional<String> refusal(HttpServletRequest request) {
        return request.getHeader("Upload-Length") != null && request.getHeader("Tus-Resumable") == null
                ? Optional.of(
                        "FilePond's chunks are not supported. Switch its chunkUploads off, or let it send by tus.")
                : Optional.empty();
    }
}
