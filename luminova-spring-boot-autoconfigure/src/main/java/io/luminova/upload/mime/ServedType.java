package io.luminova.upload.mime;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.springframework.http.MediaType;

/**
 * Chooses the {@code Content-Type} of a stored file, and says whether a browser may show it inline. It is asked each
 * time a file is served.
 */
public record ServedType(MediaType mediaType) {
    /** Raster images, sound, film and plain text. A browser runs scripts in any XML, so no subtype has a plus. */
    private static final Pattern PASSIVE = Pattern.compile("text/plain|(audio|video)/[^+]+"
            + "|image/(a?png|jpeg|gif|webp|avif|bmp|tiff|hei[cf]|jxl|x-icon|vnd\\.microsoft\\.icon)");

    /** From a file's first bytes and its extension. */
    public static ServedType of(byte[] head, String extension, TypeRegistry types) {
        String type = new FileHead(head, types).typeUnder(extension);
        if (type.startsWith("application/x-tika-")) {
            type = TypeRegistry.BINARY;
        } else if (type.equals("audio/vnd.wave")) {
            // Browsers play only the unregistered name.
            type = "audio/wav";
        }
        MediaType media = MediaType.parseMediaType(type);
        return new ServedType(
                media.getType().equals("text") && isUtf8(head) ? new MediaType(media, StandardCharsets.UTF_8) : media);
    }

    /** Whether a browser only shows such a file, and runs nothing in it. */
    public boolean isPassive() {
        return PASSIVE.matcher(mediaType.getType() + "/" + mediaType.getSubtype())
                .matches();
    }

    /** The head of a longer file may end in the middle of a letter. Many zero bytes are the mark of UTF-16. */
    private static boolean isUtf8(byte[] head) {
        CharBuffer text = CharBuffer.allocate(head.length);
        return !StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(head), text, head.length < TypeRegistry.HEAD)
                        .isError()
                && text.flip().chars().filter(letter -> letter == 0).count() * 10 <= head.length;
    }
}
