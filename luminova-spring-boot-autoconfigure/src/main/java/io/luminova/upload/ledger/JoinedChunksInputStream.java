package io.luminova.upload.ledger;

import io.luminova.upload.io.BlockInputStream;
import io.luminova.upload.ledger.ChunkLedger.ChunkDigest;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/**
 * Reads an upload's chunks in the order of their numbers, and fails at one that is not as it arrived.
 * {@code HeldChunks} opens it when the complete file is checked and stored.
 */
public final class JoinedChunksInputStream extends BlockInputStream {
    public interface Opener {
        /** A stream that starts with the chunk, and may go on after it. */
        InputStream open(int index) throws IOException;
    }

    /** A chunk is gone from the store, or has changed there. */
    public static final class DamagedPartException extends IOException {
        private static final long serialVersionUID = 1L;

        public final int index;

        DamagedPartException(int index) {
            super("Chunk " + index + " is damaged");
            this.index = index;
        }
    }

    private final ChunkLedger ledger;
    private final Opener opener;
    private final int end;
    private int index;
    private @Nullable InputStream current;
    private ChunkChecksum checksum = new ChunkChecksum();

    public JoinedChunksInputStream(ChunkLedger ledger, int from, int to, Opener opener) {
        this.ledger = ledger;
        this.index = from;
        this.end = to;
        this.opener = opener;
    }

    @Override
    protected int readBlock(byte[] bytes, int offset, int length) throws IOException {
        while (index < end) {
            ChunkDigest expected = ledger.part(index);
            int wanted = (int) Math.min(length, expected.size() - checksum.size());
            int count = wanted == 0 ? 0 : current().read(bytes, offset, wanted);
            if (count < 0) {
                throw new DamagedPartException(index);
            }
            checksum.add(bytes, offset, count);
            if (checksum.size() == expected.size()) {
                close();
                if (!expected.equals(checksum.toDigest())) {
                    throw new DamagedPartException(index);
                }
                checksum = new ChunkChecksum();
                index++;
            }
            if (count > 0) {
                return count;
            }
        }
        return -1;
    }

    private InputStream current() throws IOException {
        if (current == null) {
            try {
                current = opener.open(index);
            } catch (NoSuchFileException | EOFException e) {
                throw new DamagedPartException(index);
            }
        }
        return current;
    }

    @Override
    public void close() throws IOException {
        if (current != null) {
            current.close();
            current = null;
        }
    }
}
