package io.luminova.upload.protocol;

/**
 * Reads the fields by which one kind of client describes a chunk. {@link ChunkProtocols} lists the implementations, and
 * tries them on each request.
 */
interface ChunkProtocol {
    /** What messages call it. */
    String name();

    /** Whether the request has this protocol's marks. */
    boolean isSpokenBy(ChunkFields fields);

    /** Throws {@link BadChunkException} if a field is missing or wrong. */
    ChunkClaim read(ChunkFields fields);
}
