package io.luminova.upload;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The state of one chunked upload. It is stored as a {@link LedgerFile}, so a change to its components needs a new
 * {@link #FORMAT} and a reader for the old one.
 *
 * @param name the name that the first chunk asked for
 * @param prefix the random prefix, chosen once so that a retry can look for a file that has it
 * @param parts the chunks held, by index
 * @param resent the chunks that came more than once
 * @param layout where the chunks lie, since format 2
 * @param outcome how the upload ended, once it has
 */
record ChunkLedger(
        int format,
        String name,
        String prefix,
        int total,
        long fileSize,
        Map<Integer, Part> parts,
        Set<Integer> resent,
        ChunkLayout layout,
        @Nullable Outcome outcome) {
    static final int FORMAT = 3;

    /** A chunk's length, and its CRC-32C and CRC-32 side by side. */
    record Part(long size, long checksum) {}

    /**
     * How an upload ended.
     *
     * @param index the chunk that ended it
     * @param code 0 if the file was stored
     * @param text the stored name, or else the message
     */
    record Outcome(int index, int code, String text) {}

    /** Format 1 has no layout, since all its chunks are parts. */
    ChunkLedger {
        if (format < 2) {
            layout = ChunkLayout.EMPTY;
        }
        format = FORMAT;
    }

    static ChunkLedger open(String name, Chunk chunk) {
        return new ChunkLedger(
                FORMAT,
                name,
                FileNames.randomPrefix(),
                chunk.total(),
                chunk.fileSize(),
                Map.of(),
                Set.of(),
                ChunkLayout.EMPTY,
                null);
    }

    boolean describes(Chunk chunk) {
        return total == chunk.total() && fileSize == chunk.fileSize();
    }

    Part part(int index) {
        return Objects.requireNonNull(parts.get(index));
    }

    boolean isAssembled() {
        return layout.placed().size() == total;
    }

    long size() {
        return parts.values().stream().mapToLong(Part::size).sum();
    }

    ChunkLedger with(int index, Part part) {
        Map<Integer, Part> more = new HashMap<>(parts);
        Set<Integer> again = new TreeSet<>(resent);
        if (more.put(index, part) != null) {
            again.add(index);
        }
        return new ChunkLedger(format, name, prefix, total, fileSize, more, again, layout, outcome);
    }

    /** The same upload with these chunks, of which the placed ones lie in the assembly. Its stride and seal stay. */
    ChunkLedger holding(Map<Integer, Part> held, Set<Integer> placed) {
        ChunkLayout wider = new ChunkLayout(layout.stride(), placed, layout.sealed());
        return new ChunkLedger(format, name, prefix, total, fileSize, held, resent, wider, outcome);
    }

    ChunkLedger laidOut(ChunkLayout newLayout) {
        return new ChunkLedger(format, name, prefix, total, fileSize, parts, resent, newLayout, outcome);
    }

    ChunkLedger without(int index) {
        Map<Integer, Part> fewer = new TreeMap<>(parts);
        fewer.remove(index);
        return new ChunkLedger(
                format, name, prefix, total, fileSize, fewer, resent, layout.keeping(fewer.keySet()), outcome);
    }

    /**
     * Another file has taken this upload's place, which shows at the given chunk. Two files may start alike, so the
     * earlier chunks that were sent again are the new file's too.
     */
    ChunkLedger restartedAt(String newName, Chunk chunk) {
        ChunkLedger fresh = open(newName, chunk);
        if (describes(chunk)) {
            Map<Integer, Part> shared = new TreeMap<>(parts);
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
                    null);
        }
        return fresh;
    }

    ChunkLedger ended(Outcome how) {
        return new ChunkLedger(format, name, prefix, total, fileSize, parts, Set.of(), ChunkLayout.EMPTY, how);
    }
}
