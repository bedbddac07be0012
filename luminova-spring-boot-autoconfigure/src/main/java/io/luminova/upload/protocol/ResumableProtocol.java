package io.luminova.upload.protocol;

import io.luminova.text.Hashes;
import io.luminova.upload.protocol.ChunkClaim.IdKind;

/**
 * Reads the fields of Resumable.js and its fork flow.js when {@link ChunkProtocols} tries it. They differ only in their
 * prefix, and count from 1.
 */
record ResumableProtocol(@Override String name, String prefix) implements ChunkProtocol {
    @Override
    public boolean isSpokenBy(ChunkFields fields) {
        return fields.has(prefix + "ChunkNumber") || fields.has(prefix + "TotalChunks");
    }

    @Override
    public ChunkClaim read(ChunkFields fields) {
        int number = fields.count(prefix + "ChunkNumber");
        int total = fields.count(prefix + "TotalChunks");
        if (number < 1 || number > total) {
            throw new BadChunkException(
                    "Chunk " + number + " of " + total + " cannot exist: " + name + " counts from 1 to the total.");
        }
        long size = fields.size(prefix + "TotalSize");
        String identifier = fields.text(prefix + "Identifier");
        String filename = fields.text(prefix + "Filename", fields.filename());
        // The standard identifier is the size and the name's ASCII letters and digits, so the full name must join it.
        String id = Hashes.of(
                identifier,
                filename,
                fields.text(prefix + "RelativePath", ""),
                fields.text(prefix + "ChunkSize", ""),
                fields.text(ChunkFields.UPLOAD_ID, ""));
        boolean unique = fields.has(ChunkFields.UPLOAD_ID) || !identifier.startsWith(size + "-");
        return new ChunkClaim.Numbered(
                prefix + ":" + size + ":" + total + ":" + id,
                unique ? IdKind.UNIQUE : IdKind.NAME_AND_SIZE,
                filename,
                number - 1,
                total,
                size,
                -1);
    }
}
