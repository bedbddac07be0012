package io.luminova.upload.ledger;

import io.luminova.upload.io.BlockInputStream;
import io.luminova.upload.ledger.ChunkLedger.ChunkDigest;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.springframework.core.io.InputStreamSource;

/**
 * Computes the checksum of a chunk when it arrives and when it is read back, which shows a repeated or a damaged one.
 * Two CRCs give 64 bits at memory speed. A forged collision could only spoil its sender's own file.
 */
public final class ChunkChecksum {
    private final CRC32C high = new CRC32C();
    private final CRC32 low = new CRC32();
    private long size;

    public static ChunkDigest measure(InputStreamSource source, long size) throws IOException {
        try (InputStream in = source.getInputStream()) {
            return measure(in, size);
        }
    }

    /** Describes the next bytes of the stream, up to the given count. */
    public static ChunkDigest measure(InputStream in, long limit) throws IOException {
        ChunkChecksum checksum = new ChunkChecksum();
        byte[] block = new byte[(int) Math.min(limit, BlockInputStream.BLOCK)];
        while (checksum.size < limit) {
            int count = in.read(block, 0, (int) Math.min(block.length, limit - checksum.size));
            if (count < 0) {
                break;
            }
            checksum.add(block, 0, count);
        }
        return checksum.toDigest();
    }

    /** The same stream, which adds all that is read from it to this sum. */
    public InputStream watch(InputStream in) {
        return new BlockInputStream() {
            @Override
            protected int readBlock(byte[] bytes, int offset, int length) throws IOException {
                int count = in.read(bytes, offset, length);
                add(bytes, offset, Math.max(0, count));
                return count;
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }

    void add(byte[] bytes, int offset, int count) {
        high.update(bytes, offset, count);
        low.update(bytes, offset, count);
        size += count;
    }

    long size() {
        return size;
    }

    public ChunkDigest toDigest() {
        return new ChunkDigest(size, high.getValue() << 32 | low.getValue());
    }
}
