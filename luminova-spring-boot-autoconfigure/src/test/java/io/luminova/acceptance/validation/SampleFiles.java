package io.luminova.acceptance.validation;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.web.multipart.MultipartFile;

/** Small files of several kinds, some under a name that lies. */
public final class SampleFiles {
    private SampleFiles() {}

    public static Map<String, byte[]> byName() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("wide.png", image("png", 30, 20));
        files.put("square.jpg", image("jpg", 10, 10));
        files.put("tall.gif", image("gif", 30, 45));
        files.put("large.bmp", image("bmp", 60, 40));
        files.put(
                "lossless.webp",
                ByteBuffer.allocate(40)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(text("RIFF"))
                        .putInt(32)
                        .put(text("WEBPVP8L"))
                        .putInt(20)
                        .put((byte) 0x2F)
                        .putInt(29 | (19 << 14))
                        .array());
        files.put("picture.txt", image("png", 10, 10));
        files.put("picture.php", image("png", 10, 10));
        files.put("words.png", text("Only words, and no picture.\n"));
        files.put("table.csv", text("name,age\nAda,36\nAlan,41\n"));
        files.put("page.csv", text("<!DOCTYPE html><html><body>Hello</body></html>"));
        files.put("paper.pdf", text("%PDF-1.4\n1 0 obj\n<<>>\nendobj\n%%EOF\n"));
        files.put("drawing.svg", text("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"5\" height=\"5\"></svg>"));
        files.put("bundle.zip", zip("a.txt"));
        return files;
    }

    public static MultipartFile named(String name) throws IOException {
        return new MockMultipartFile("value", name, "image/png", byName().get(name));
    }

    public static byte[] zip(String... entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String entry : entries) {
                zip.putNextEntry(new ZipEntry(entry));
                zip.write(text("<a/>"));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] text(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] image(String format, int width, int height) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB), format, bytes);
        return bytes.toByteArray();
    }
}
