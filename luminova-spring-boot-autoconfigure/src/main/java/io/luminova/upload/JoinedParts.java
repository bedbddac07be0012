package io.luminova.upload;

import io.luminova.upload.ChunkLedger.Part;
import io.luminova.upload.io.BlockInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Reads an upload's chunks in the order of their numbers, and fails at one that is not as it arrived. */
final class JoinedParts extends BlockInputStream {
    interface Opener {
        InputStream open(int index) throws IOException;
    }

    /** A chunk is gone from the store, or has changed there. */
    static final class DamagedPartException extends IOException {
        private static final long serialVersionUID = 1L;

        final int index;

        DamagedPartException(int index) {
            super("Chunk " + index + " is damaged");
            this.index = index;
        }
    }

    private final ChunkLedger ledger;
    private final Opener opener;
    private int index;
    private @Nullable InputStream current;
    private Tally tally = new Tally();

    JoinedParts(ChunkLedger ledger, Opener opener) {
        this.ledger = ledger;
        this.opener = opener;
    }

    /** Describes the next bytes of the stream, up to the given count. */
    static Part measure(InputStream in, long limit) throws IOException {
        Tally tally = new Tally();
        byte[] block = new byte[(int) Math.min(limit, BLOCK)];
        while (tally.size < limit) {
            int count = in.read(block, 0, (int) Math.min(block.length, limit - tally.size));
            if (count < 0) {
                break;
            }
            tally.add(block, 0, count);
        }
        return tally.toPart();
    }

    @Override
    protected int readBlock(byte[] bytes, int offset, int length) throws IOException {
        for (; index < ledger.total(); index++) {
            if (current == null) {
                try {
                    current = opener.open(index);
                } catch (NoSuchFileException e) {
                    throw new DamagedPartException(index);
                }
                tally = new Tally();
            }
            int count = current.read(bytes, offset, length);
            if (count >= 0) {
                tally.add(bytes, offset, count);
                return count;
            }
            close();
            if (!ledger.holds(index, tally.toPart())) {
                throw new DamagedPartException(index);
            }
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        if (current != null) {
            current.close();
            current = null;
        }
    }

    /** Two CRCs give 64 bits at memory speed. A forged collision could only spoil its sender's own file. */
    private static final class Tally {
        private final CRC32C high = new CRC32C();
        private final CRC32 low = new CRC32();
        private long size;

        void add(byte[] bytes, int offset, int count) {
            high.update(bytes, offset, count);
            low.update(bytes, offset, count);
            size += count;
        }

        Part toPart() {
            return new Part(size, high.getValue() << 32 | low.getValue());
        }
    }
}
