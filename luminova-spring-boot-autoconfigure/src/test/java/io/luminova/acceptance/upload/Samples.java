package io.luminova.acceptance.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;

/** Content for tests, the same at every run. */
public final class Samples {
    private Samples() {}

    public static byte[] text(String text) {
        return text.getBytes(UTF_8);
    }

    public static byte[] noise(int length, int seed) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    public static byte[] slice(byte[] whole, int index, int total) {
        int length = (whole.length + total - 1) / total;
        return Arrays.copyOfRange(
                whole, Math.min(whole.length, index * length), Math.min(whole.length, (index + 1) * length));
    }

    public static byte[] image(String format) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB), format, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static byte[] zip(String... entries) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (String entry : entries) {
                zip.putNextEntry(new ZipEntry(entry));
                zip.write(text("<part/>"));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Binary content that starts with the given bytes. */
    public static byte[] signed(String hex) {
        return Arrays.copyOf(HexFormat.of().parseHex(hex), 2048);
    }
}
