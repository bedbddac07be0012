package io.luminova.upload.protocol;

/** One way to describe a chunk. {@link ChunkProtocols} lists them. */
interface ChunkProtocol {
    /** What messages call it. */
    String name();

    /** Whether the request has this protocol's marks. */
    boolean isSpokenBy(ChunkFields fields);

    /** Throws {@link BadChunkException} if a field is missing or wrong. */
    ChunkClaim read(ChunkFields fields);
}
