package io.luminova.upload.ledger;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.protocol.ChunkClaim.Numbered;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The state of one chunked upload. It is stored as a {@link LedgerFile}, so a change to its components needs a new
 * {@link #FORMAT} and a reader for the old one. Each request of the upload loads it under the upload's lock, and saves
 * what has changed.
 *
 * @param name the name that the first chunk asked for
 * @param prefix the random prefix, chosen once so that a retry can look for a file that has it
 * @param total the number of chunks, and 0 for a sequence
 * @param parts the chunks held, by index
 * @param resent the chunks that came more than once
 * @param layout where the chunks lie, since format 2
 * @param outcome how the upload ended, once it has
 * @param sequence present if the chunks are not numbered by their sender
 */
@JsonAutoDetect(isGetterVisibility = JsonAutoDetect.Visibility.NONE) // Only the components are stored.
public record ChunkLedger(
        int format,
        String name,
        String prefix,
        int total,
        long fileSize,
        Map<Integer, ChunkDigest> parts,
        Set<Integer> resent,
        ChunkLayout layout,
        @Nullable UploadOutcome outcome,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable UploadSequence sequence) {
    static final int FORMAT = 3;

    /** A chunk's length, and its CRC-32C and CRC-32 side by side. */
    public record ChunkDigest(long size, long checksum) {}

    /**
     * How an upload ended.
     *
     * @param index the chunk that ended it
     * @param code 0 if the file was stored
     * @param text the stored name, or else the message
     */
    public record UploadOutcome(int index, int code, String text) {}

    /**
     * Marks an upload whose chunks come in order and in any length, each right behind the one before. It has a format of
     * its own, and keys that no numbered upload has.
     *
     * @param metadata the header {@code Upload-Metadata} of tus
     * @param principal a hash of the only principal who may go on, or empty for anyone who has the key
     */
    public record UploadSequence(int format, String metadata, String principal) {
        static final int FORMAT = 1;

        public static UploadSequence of(String metadata, String principal) {
            return new UploadSequence(FORMAT, metadata, principal);
        }
    }

    /** Format 1 has no layout, since all its chunks are parts. */
    public ChunkLedger {
        if (format < 2) {
            layout = ChunkLayout.EMPTY;
        }
        format = FORMAT;
    }

    public static ChunkLedger open(String name, Numbered chunk) {
        return open(name, chunk.total(), chunk.fileSize(), null);
    }

    public static ChunkLedger open(String name, long fileSize, UploadSequence sequence) {
        return open(name, 0, fileSize, sequence);
    }

    private static ChunkLedger open(String name, int total, long fileSize, @Nullable UploadSequence sequence) {
        return new ChunkLedger(
                FORMAT,
                name,
                FileNames.randomPrefix(),
                total,
                fileSize,
                Map.of(),
                Set.of(),
                ChunkLayout.EMPTY,
                null,
                sequence);
    }

    public boolean describes(Numbered chunk) {
        return total == chunk.total() && fileSize == chunk.fileSize();
    }

    public ChunkDigest part(int index) {
        return Objects.requireNonNull(parts.get(index));
    }

    public boolean isFull() {
        return sequence == null ? parts.size() == total : size() == fileSize;
    }

    public boolean isAssembled() {
        return isFull() && layout.placed().size() == parts.size();
    }

    public boolean wasStored() {
        return outcome != null && outcome.code() == 0;
    }

    /** Where a chunk lies in the assembly, and in a sequence also in the file. */
    public long offset(int index) {
        return sequence == null
                ? layout.offset(index)
                : IntStream.range(0, index)
                        .mapToLong(before -> part(before).size())
                        .sum();
    }

    /** The chunk of a sequence that starts at the offset, which may be the next to come, or else -1. */
    public int indexAt(long offset) {
        int index = 0;
        long start = 0;
        while (start < offset && index < parts.size()) {
            start += part(index++).size();
        }
        return start == offset ? index : -1;
    }

    public long size() {
        return parts.values().stream().mapToLong(ChunkDigest::size).sum();
    }

    public ChunkLedger with(int index, ChunkDigest part) {
        Map<Integer, ChunkDigest> more = new HashMap<>(parts);
        Set<Integer> again = new TreeSet<>(resent);
        if (more.put(index, part) != null) {
            again.add(index);
        }
        return new ChunkLedger(format, name, prefix, total, fileSize, more, again, layout, outcome, sequence);
    }

    /** The same upload with these chunks, of which the placed ones lie in the assembly. Its stride and seal stay. */
    ChunkLedger holding(Map<Integer, ChunkDigest> held, Set<Integer> placed) {
        ChunkLayout wider = new ChunkLayout(layout.stride(), placed, layout.sealed());
        return new ChunkLedger(format, name, prefix, total, fileSize, held, resent, wider, outcome, sequence);
    }

    public ChunkLedger laidOut(ChunkLayout newLayout) {
        return new ChunkLedger(format, name, prefix, total, fileSize, parts, resent, newLayout, outcome, sequence);
    }

    /** A sequence has no gaps, so it loses the later chunks too. */
    public ChunkLedger without(int index) {
        Map<Integer, ChunkDigest> fewer = new TreeMap<>(parts);
        fewer.keySet().removeIf(other -> other == index || (sequence != null && other > index));
        return new ChunkLedger(
                format,
                name,
                prefix,
                total,
                fileSize,
                fewer,
                resent,
                layout.keeping(fewer.keySet()),
                outcome,
                sequence);
    }

    /** Another file has taken this sequence's place, and shares the chunks before the given one. */
    public ChunkLedger cutAt(int index) {
        ChunkLedger shared = without(index);
        return open(name, total, fileSize, sequence)
                .laidOut(shared.layout)
                .holding(shared.parts, shared.layout.placed());
    }

    /**
     * Another file has taken this upload's place, which shows at the given chunk. Two files may start alike, so the
     * earlier chunks that were sent again are the new file's too.
     */
    public ChunkLedger restartedAt(String newName, Numbered chunk) {
        ChunkLedger fresh = open(newName, chunk);
        if (describes(chunk)) {
            Map<Integer, ChunkDigest> shared = new TreeMap<>(parts);
            shared.keySet().removeIf(index -> index >= chunk.index() || !resent.contains(index));
            return new ChunkLedger(
                    format,
                    newName,
                    fresh.prefix,
                    total,
                    fileSize,
                    shared,
                    Set.of(),
                    layout.keeping(shared.keySet()),
                    null,
                    null);
        }
        return fresh;
    }

    public ChunkLedger ended(UploadOutcome how) {
        return new ChunkLedger(
                format, name, prefix, total, fileSize, parts, Set.of(), ChunkLayout.EMPTY, how, sequence);
    }
}
