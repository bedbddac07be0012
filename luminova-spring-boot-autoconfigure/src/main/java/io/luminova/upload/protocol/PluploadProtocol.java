package io.luminova.upload.protocol;

import io.luminova.upload.protocol.ChunkClaim.IdKind;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/**
 * Reads the fields of Plupload's chunks when {@link ChunkProtocols} tries it. Plupload numbers its chunks, or gives
 * their offsets if {@code send_chunk_number} is off.
 */
final class PluploadProtocol implements ChunkProtocol {
    /** What the option {@code unique_names} makes. */
    private static final Pattern UNIQUE_NAME = Pattern.compile("o_[0-9a-v]{16,}\\.[^.]+");

    @Override
    public String name() {
        return "Plupload";
    }

    @Override
    public boolean isSpokenBy(ChunkFields fields) {
        return isNumbered(fields) || (fields.has("offset") && fields.has("total"));
    }

    @Override
    public ChunkClaim read(ChunkFields fields) {
        String field = fields.text("name", fields.filename());
        // A lone chunk is the file itself, and so its part keeps the name that the field is meant to replace.
        boolean sameType = Objects.equals(
                StringUtils.getFilenameExtension(field), StringUtils.getFilenameExtension(fields.filename()));
        String name = sameType ? field : nameOfWhole(fields);
        if (!isNumbered(fields)) {
            return fields.ranged(name, fields.size("offset"), -1, fields.size("total"));
        }
        boolean unique = fields.has("dzuuid") || fields.has(ChunkFields.UPLOAD_ID);
        return new ChunkClaim.Numbered(
                unique ? "id:" + fields.text("dzuuid", fields.text(ChunkFields.UPLOAD_ID, "")) : "name:" + field,
                unique ? IdKind.UNIQUE : IdKind.NAME,
                name,
                fields.count("chunk"),
                fields.count("chunks"),
                -1,
                -1);
    }

    /** Any form may have a field {@code name}, so it counts only where it can be nothing but the file's. */
    static String nameOfWhole(ChunkFields fields) {
        String field = fields.text("name", fields.filename());
        return fields.nameless() || UNIQUE_NAME.matcher(field).matches() ? field : fields.filename();
    }

    private static boolean isNumbered(ChunkFields fields) {
        return fields.has("chunk") || fields.has("chunks");
    }
}
