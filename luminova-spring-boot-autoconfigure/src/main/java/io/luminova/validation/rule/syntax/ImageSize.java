package io.luminova.validation.rule.syntax;

import io.luminova.validation.rule.value.FileValue;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/** The size of a picture in pixels, from its header. No pixel is decoded. */
public record ImageSize(int width, int height) {
    private static final int WEBP_HEADER = 30;
    private static final int FOURTEEN_BITS = 0x3FFF;
    private static final int THREE_BYTES = 0xFFFFFF;

    /** Null if the file is no picture. */
    public static @Nullable ImageSize of(FileValue file) {
        try (InputStream in = new BufferedInputStream(file.open())) {
            in.mark(WEBP_HEADER);
            byte[] head = Arrays.copyOf(in.readNBytes(WEBP_HEADER), WEBP_HEADER);
            in.reset();
            String text = new String(head, StandardCharsets.ISO_8859_1);
            ImageSize size = text.startsWith("RIFF") && text.startsWith("WEBPVP8", 8) ? ofWebp(head) : read(in);
            return size != null && size.width > 0 && size.height > 0 ? size : null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable ImageSize read(InputStream in) {
        try (ImageInputStream image = new MemoryCacheImageInputStream(in)) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(image);
            if (!readers.hasNext()) {
                return null;
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(image, true, true);
                return new ImageSize(reader.getWidth(0), reader.getHeight(0));
            } finally {
                reader.dispose();
            }
        } catch (IOException | RuntimeException brokenHeader) {
            return null;
        }
    }

    /** The JDK has no reader for WebP, whose extended, lossless and lossy forms each keep the size elsewhere. */
    private static ImageSize ofWebp(byte[] head) {
        ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        return switch (head[15]) {
            case 'X' -> new ImageSize((bytes.getInt(24) & THREE_BYTES) + 1, (bytes.getInt(26) >>> 8) + 1);
            case 'L' ->
                new ImageSize((bytes.getInt(21) & FOURTEEN_BITS) + 1, ((bytes.getInt(21) >>> 14) & FOURTEEN_BITS) + 1);
            default -> new ImageSize(bytes.getShort(26) & FOURTEEN_BITS, bytes.getShort(28) & FOURTEEN_BITS);
        };
    }
}
