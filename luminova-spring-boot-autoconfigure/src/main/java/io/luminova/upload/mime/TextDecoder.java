package io.luminova.upload.mime;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/**
 * Tells text in any encoding from binary data, and decodes it. The detection of types calls it with the first bytes of
 * a file.
 */
final class TextDecoder {
    private static final List<Charset> WIDE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
    private static final String MARK = "\uFEFF";

    private TextDecoder() {}

    /** The text without its byte order mark. Letters of a legacy code page come out as U+FFFD; ASCII is always right. */
    static Optional<String> decode(byte[] bytes) {
        for (Charset charset : WIDE) {
            String text = new String(bytes, charset);
            if (text.startsWith(MARK) && isPrintable(text)) {
                return Optional.of(text.substring(1));
            }
        }
        String narrow = new String(bytes, UTF_8);
        if (isPrintable(narrow)) {
            return Optional.of(narrow.startsWith(MARK) ? narrow.substring(1) : narrow);
        }
        // Almost any bytes decode as UTF-16, so without a mark the separators and digits of real text must show.
        return WIDE.stream()
                .map(charset -> new String(bytes, charset))
                .filter(text ->
                        isPrintable(text) && text.chars().filter(c -> c < 0x80).count() * 10 >= text.length())
                .findFirst();
    }

    /** Exports hold the odd control character, while about one byte in ten of compressed data is one. */
    private static boolean isPrintable(String text) {
        long controls = text.chars()
                .filter(c -> c < ' ' && "\t\n\013\f\r\032\033".indexOf(c) < 0)
                .count();
        return controls <= Math.max(1, text.length() / 100);
    }
}
