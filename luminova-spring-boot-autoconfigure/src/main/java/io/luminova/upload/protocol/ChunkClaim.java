package io.luminova.upload.protocol;

/**
 * What a client says about a chunk, in the same form for every protocol: its upload, and its number or byte range.
 * {@link ChunkProtocols} reads it from each request.
 */
public sealed interface ChunkClaim {
    /** Tells one sender's uploads apart. Stored chunks are named after it, so its spelling must never change. */
    String id();

    IdKind identity();

    /** The name of the whole file. */
    String name();

    /** How far an id can be trusted. */
    enum IdKind {
        /** No other file has it. */
        UNIQUE,
        /** The next file of that name has it too, and begins with its first chunk. */
        NAME,
        /** The next file of that name and size has it too, and begins with any chunk. */
        NAME_AND_SIZE
    }

    /**
     * One of a known number of chunks, which come in any order.
     *
     * @param fileSize the size of the whole file, or -1 if the sender does not say
     * @param chunkSize the length of every chunk but the last, from a sender that may have converted the file after it
     *     took its size, and otherwise -1
     */
    record Numbered(String id, IdKind identity, String name, int index, int total, long fileSize, long chunkSize)
            implements ChunkClaim {
        /** The fewest bytes that the file can have, or -1. */
        public long leastSize() {
            return chunkSize <= 0 ? fileSize : Math.min(fileSize, (total - 1) * chunkSize + 1);
        }
    }

    /**
     * The bytes from an offset on, which come in order.
     *
     * @param start the offset, or -1 if the request only asks how many bytes have come
     * @param length the number of bytes, or -1 if the sender does not say
     */
    record Ranged(String id, IdKind identity, String name, long start, long length, long fileSize)
            implements ChunkClaim {
        public boolean isQuestion() {
            return start < 0;
        }
    }
}
