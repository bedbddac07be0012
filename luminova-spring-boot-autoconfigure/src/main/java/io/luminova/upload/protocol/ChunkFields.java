package io.luminova.upload.protocol;

import io.luminova.text.Hashes;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.UnaryOperator;
import org.springframework.util.StringUtils;

/**
 * Gives each {@link ChunkProtocol} the parameters and headers of a request. {@code ChunkDispatcher} makes one for each
 * request that may bring a chunk.
 *
 * @param filename the name of the form's part or of the raw body
 * @param nameless whether the client gave that none
 * @param cleaner makes a name safe to store, as the filename is
 */
public record ChunkFields(
        HttpServletRequest request, String filename, boolean nameless, UnaryOperator<String> cleaner) {
    /** The field that any client may add to tell its uploads apart. */
    static final String UPLOAD_ID = "uploadId";

    boolean has(String field) {
        return StringUtils.hasText(request.getParameter(field));
    }

    String text(String field) {
        if (!has(field)) {
            throw new BadChunkException("The chunk's field " + field + " is missing.");
        }
        return request.getParameter(field);
    }

    String text(String field, String fallback) {
        return has(field) ? text(field) : fallback;
    }

    int count(String field) {
        return (int) number(field, Integer.MAX_VALUE);
    }

    long size(String field) {
        return number(field, Long.MAX_VALUE);
    }

    private long number(String field, long max) {
        String text = text(field).strip();
        if (!text.matches("[0-9]{1,18}") || Long.parseLong(text) > max) {
            throw new BadChunkException(
                    "The chunk's field " + field + " must be a whole number from 0 to " + max + ".");
        }
        return Long.parseLong(text);
    }

    /** Without an id, the address counts too: a client that sends no name gets one address for each file. */
    ChunkClaim.Ranged ranged(String name, long start, long length, long fileSize) {
        boolean unique = has(UPLOAD_ID);
        String id = unique
                ? Hashes.of(text(UPLOAD_ID))
                : Hashes.of(name, request.getRequestURI(), String.valueOf(request.getQueryString()));
        return new ChunkClaim.Ranged(
                "range:" + fileSize + ":" + id,
                unique ? ChunkClaim.IdKind.UNIQUE : ChunkClaim.IdKind.NAME,
                name,
                start,
                length,
                fileSize);
    }
}
