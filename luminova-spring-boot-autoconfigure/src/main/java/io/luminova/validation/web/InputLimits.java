package io.luminova.validation.web;

import io.luminova.web.error.UnreadableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.springframework.http.HttpStatus;

/**
 * How much a request may bring.
 *
 * @param maxBytes the size of the body
 * @param maxDepth how deep lists and objects nest
 * @param maxValues the number of values, since ten megabytes of {@code {},} would fill hundreds as objects
 */
public record InputLimits(long maxBytes, int maxDepth, int maxValues) {
    private static final int FIRST_BUFFER = 8192;

    void checkBytes(long bytes) {
        if (bytes > maxBytes) {
            throw new UnreadableInputException(
                    HttpStatus.CONTENT_TOO_LARGE, "The body is larger than " + maxBytes + " bytes.");
        }
    }

    void checkDepth(int depth) {
        if (depth > maxDepth) {
            throw new UnreadableInputException(
                    HttpStatus.BAD_REQUEST, "The input is nested more than " + maxDepth + " levels deep.");
        }
    }

    void checkValues(int values) {
        if (values > maxValues) {
            throw new UnreadableInputException(
                    HttpStatus.CONTENT_TOO_LARGE, "The input has more than " + maxValues + " values.");
        }
    }

    /**
     * Reads a body to its end, or throws once it has given more than a body may hold.
     *
     * @param length what the request says of its size, or -1. It only chooses the first buffer.
     */
    byte[] readAll(InputStream body, long length) throws IOException {
        byte[] bytes = new byte[(int) Math.min(length < 0 ? FIRST_BUFFER : length, FIRST_BUFFER)];
        int size = body.readNBytes(bytes, 0, bytes.length);
        for (int next = size < bytes.length ? -1 : body.read();
                next >= 0;
                next = size < bytes.length ? -1 : body.read()) {
            checkBytes(size + 1L);
            long wanted = length > size ? Math.min(length, 4L * size) : Math.max(FIRST_BUFFER, 2L * size);
            bytes = Arrays.copyOf(bytes, (int) Math.min(wanted, Math.min(maxBytes, Integer.MAX_VALUE - 8)));
            bytes[size++] = (byte) next;
            size += body.readNBytes(bytes, size, bytes.length - size);
        }
        checkBytes(size);
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }
}
