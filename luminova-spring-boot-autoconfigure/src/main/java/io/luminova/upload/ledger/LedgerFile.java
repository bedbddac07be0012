package io.luminova.upload.ledger;

import io.luminova.upload.ledger.ChunkLedger.ChunkDigest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/**
 * The stored form of a {@link ChunkLedger}: its JSON and then, since format 3, an entry for each chunk that came later.
 * Appending an entry costs one forced write, however many chunks there are. Entries are binary because every request
 * reads them all. {@code ChunkArea} reads and writes it.
 *
 * <p>An entry has 26 bytes, in big-endian order: the mark, the chunk's index (4), length (8) and checksum (8), 1 if it
 * lies in the assembly or else 0, and the CRC-32C of all that (4). One that a crash cut off was never acknowledged. It is
 * passed over, and those appended after it are found by their mark.
 */
public final class LedgerFile {
    /** ASCII's record separator, which JSON cannot hold. */
    private static final byte MARK = 0x1e;

    private static final int BODY = 22;
    private static final int ENTRY = BODY + Integer.BYTES;

    private static final ObjectReader HEAD =
            JsonMapper.shared().reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private LedgerFile() {}

    public static byte[] whole(ChunkLedger ledger) {
        return JsonMapper.shared().writeValueAsBytes(ledger);
    }

    public static byte[] entry(ChunkLedger ledger, int index) {
        ChunkDigest part = ledger.part(index);
        ByteBuffer entry = ByteBuffer.allocate(ENTRY)
                .put(MARK)
                .putInt(index)
                .putLong(part.size())
                .putLong(part.checksum())
                .put((byte) (ledger.layout().placed().contains(index) ? 1 : 0));
        return entry.putInt(checksum(entry.array(), 0)).array();
    }

    /** Throws Jackson's exception if the JSON is damaged. */
    public static ChunkLedger read(byte[] bytes) throws IOException {
        JsonNode json = HEAD.readTree(bytes);
        if (json.required("format").asInt() > ChunkLedger.FORMAT
                || json.path("sequence").path("format").asInt(0) > ChunkLedger.UploadSequence.FORMAT) {
            throw new IOException("its chunks are in the format of a later release");
        }
        ChunkLedger head = JsonMapper.shared().treeToValue(json, ChunkLedger.class);
        Map<Integer, ChunkDigest> parts = new HashMap<>(head.parts());
        Set<Integer> placed = new HashSet<>(head.layout().placed());
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        while (rest.remaining() >= ENTRY) {
            int start = rest.position();
            if (rest.get() == MARK && rest.getInt(start + BODY) == checksum(bytes, start)) {
                Integer index = rest.getInt();
                parts.put(index, new ChunkDigest(rest.getLong(), rest.getLong()));
                if (rest.get() == 1) {
                    placed.add(index);
                }
                rest.position(start + ENTRY);
            }
        }
        return head.holding(parts, placed);
    }

    private static int checksum(byte[] bytes, int start) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, start, BODY);
        return (int) crc.getValue();
    }
}
