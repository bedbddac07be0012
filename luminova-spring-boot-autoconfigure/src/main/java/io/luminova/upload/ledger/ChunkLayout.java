package io.luminova.upload.ledger;

import java.util.HashSet;
import java.util.Set;

/**
 * Which chunks of an upload lie in its assembly: one file in which each chunk has the place that it will have in the
 * stored file, provided that all but the last are equally long. Any other chunk is a part, in a file of its own. The
 * {@link ChunkLedger} stores it, and {@code HeldChunks} consults it at each write and read.
 *
 * @param stride the distance from one chunk to the next, which means nothing until one is placed
 * @param placed the indexes of the chunks in the assembly
 * @param sealed whether the assembly was once complete. A stored file may share its bytes since, so it must not change.
 */
public record ChunkLayout(long stride, Set<Integer> placed, boolean sealed) {
    public static final ChunkLayout EMPTY = new ChunkLayout(0, Set.of(), false);

    public long offset(int index) {
        return index * stride;
    }

    /** Whether a chunk of this size can have its place without reaching into another's. */
    public boolean fits(int index, long size, int total) {
        boolean last = index == total - 1;
        if (placed.isEmpty()) {
            return size > 0 && (!last || total == 1);
        }
        return !sealed && (last || size == stride);
    }

    public ChunkLayout with(int index, long size, int total) {
        Set<Integer> more = new HashSet<>(placed);
        more.add(index);
        return new ChunkLayout(placed.isEmpty() ? size : stride, more, more.size() == total);
    }

    /** For the next chunk of a sequence, which has no stride. */
    public ChunkLayout followedBy(int index, boolean last) {
        Set<Integer> more = new HashSet<>(placed);
        more.add(index);
        return new ChunkLayout(0, more, last);
    }

    ChunkLayout keeping(Set<Integer> indexes) {
        Set<Integer> fewer = new HashSet<>(placed);
        fewer.retainAll(indexes);
        return fewer.isEmpty() ? EMPTY : new ChunkLayout(stride, fewer, sealed);
    }
}
