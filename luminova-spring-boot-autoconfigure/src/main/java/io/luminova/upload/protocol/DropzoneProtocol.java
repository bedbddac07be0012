package io.luminova.upload.protocol;

import io.luminova.upload.protocol.ChunkClaim.IdKind;

/**
 * Reads the fields of Dropzone's chunks when {@link ChunkProtocols} tries it. Their file size is the one before
 * {@code resizeWidth} or {@code transformFile} changed the file.
 */
final class DropzoneProtocol implements ChunkProtocol {
    @Override
    public String name() {
        return "Dropzone";
    }

    @Override
    public boolean isSpokenBy(ChunkFields fields) {
        return fields.has("dzchunkindex") || fields.has("dztotalchunkcount");
    }

    @Override
    public ChunkClaim read(ChunkFields fields) {
        String name =
                fields.nameless() ? fields.cleaner().apply(fields.text("name", fields.filename())) : fields.filename();
        String id = fields.text("dzuuid", fields.text(ChunkFields.UPLOAD_ID, ""));
        String chunkSize = fields.text("dzchunksize", "");
        return new ChunkClaim.Numbered(
                id.isEmpty() ? "name:" + name : "id:" + id,
                id.isEmpty() ? IdKind.NAME : IdKind.UNIQUE,
                name,
                fields.count("dzchunkindex"),
                fields.count("dztotalchunkcount"),
                fields.has("dztotalfilesize") ? fields.size("dztotalfilesize") : -1,
                chunkSize.matches("[0-9]{1,9}") ? Long.parseLong(chunkSize) : -1);
    }
}
