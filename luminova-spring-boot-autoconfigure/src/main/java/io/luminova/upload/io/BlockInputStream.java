package io.luminova.upload.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/**
 * The base of the streams that decode, join or sum up an upload. They implement only the reading of a block, and it
 * derives that of a single byte.
 */
public abstract class BlockInputStream extends InputStream {
    /** Large enough to make system calls rare, and small enough to stay in the processor's cache. */
    public static final int BLOCK = 128 * 1024;

    /** Reads at least one byte, or returns -1 at the end. The length is positive. */
    protected abstract int readBlock(byte[] bytes, int offset, int length) throws IOException;

    @Override
    public final int read(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        return length == 0 ? 0 : readBlock(bytes, offset, length);
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return readBlock(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }
}
