package io.luminova.upload.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/**
 * A temporary file for bytes that must be read more than once: a raw request body, a piece of a tus upload or a part
 * for S3. The operating system takes it back even when the process is killed.
 */
public final class Spool implements Closeable {
    private final FileChannel channel;
    private long size;

    public Spool() throws IOException {
        channel = FileChannel.open(Files.createTempFile("luminova-", ".spool"), READ, WRITE, DELETE_ON_CLOSE);
    }

    public void append(byte[] bytes, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, length);
        while (buffer.hasRemaining()) {
            size += channel.write(buffer, size);
        }
    }

    /** Starts again at the front. The file keeps its length, so that its blocks are used again. */
    public void clear() {
        size = 0;
    }

    public long size() {
        return size;
    }

    /** Reads from the start, independently of other readers. */
    public InputStream open() {
        return new BlockInputStream() {
            private long position;

            @Override
            protected int readBlock(byte[] bytes, int offset, int length) throws IOException {
                if (position >= size) {
                    return -1;
                }
                int count =
                        channel.read(ByteBuffer.wrap(bytes, offset, (int) Math.min(length, size - position)), position);
                position += Math.max(count, 0);
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
