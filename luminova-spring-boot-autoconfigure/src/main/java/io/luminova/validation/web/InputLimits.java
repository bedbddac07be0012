package io.luminova.validation.web;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.http.HttpStatus;

/**
 * How much a request may bring.
 *
 * @param maxBytes the size of the body
 * @param maxDepth how deep lists and objects nest
 * @param maxValues the number of values, since ten megabytes of {@code {},} would fill hundreds as objects
 */
public record InputLimits(long maxBytes, int maxDepth, int maxValues) {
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

    /** The stream, made to throw once it has given more than a body may hold. */
    InputStream bound(InputStream body) {
        return new FilterInputStream(body) {
            private long total;

            @Override
            public int read() throws IOException {
                int next = in.read();
                count(next < 0 ? 0 : 1);
                return next;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = in.read(buffer, offset, length);
                count(Math.max(read, 0));
                return read;
            }

            private void count(int bytes) {
                total += bytes;
                checkBytes(total);
            }
        };
    }
}
