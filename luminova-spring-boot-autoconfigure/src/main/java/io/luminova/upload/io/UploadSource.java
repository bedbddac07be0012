package io.luminova.upload.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.core.io.InputStreamSource;

/**
 * Supplies the bytes of an {@code UploadedFile} as they were sent, from a form, a request body, memory or a path. The
 * file opens it whenever its content is read.
 */
public interface UploadSource extends Closeable {
    /** Makes the bytes readable and counts them. Once the count is past {@code limit}, it may stop. */
    long load(long limit) throws IOException;

    /** Reads what has been loaded. */
    InputStream open() throws IOException;

    @Override
    default void close() throws IOException {}

    static UploadSource of(InputStreamSource bytes, long size) {
        return new UploadSource() {
            @Override
            public long load(long limit) {
                return size;
            }

            @Override
            public InputStream open() throws IOException {
                return bytes.getInputStream();
            }
        };
    }
}
