package io.luminova.upload.io;

import io.luminova.text.Hashes;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes names from clients safe to store, and takes them apart into stem and extension. Every name passes it before it
 * reaches a store.
 */
public final class FileNames {
    /** What browsers call content that has no name. */
    public static final String BLOB = "blob";

    /** The extension of any bytes. */
    public static final String BINARY = "bin";

    private static final int MAX_BYTES = 255;
    private static final Pattern EXTENSION = Pattern.compile("[\\p{L}\\p{N}_+~-]{1,32}");

    /** Controls, broken surrogates, and the marks that reverse text to disguise an extension. */
    private static final Pattern INVISIBLE = Pattern.compile(
            "[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u061C\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069\\uFEFF]");

    private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");
    private static final Pattern WINDOWS_RESERVED =
            Pattern.compile("(?i)[<>:\"|?*]|^(?=(con|prn|aux|nul|com\\d|lpt\\d) *(\\.|$))");

    private FileNames() {}

    /** A single, visible file name. It never starts with a dot, which keeps it apart from the stores' own files. */
    public static String clean(@Nullable String given) {
        String name = given == null ? "" : given;
        name = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        name = trim(Normalizer.normalize(INVISIBLE.matcher(name).replaceAll(""), Normalizer.Form.NFC));
        if (WINDOWS) {
            name = WINDOWS_RESERVED.matcher(name).replaceAll("_");
        }
        return name.isEmpty() ? BLOB : shorten(name);
    }

    /** A name for a browser to save a file under. It is a title and no path, so what precedes a slash stays. */
    public static String shown(@Nullable String title) {
        return clean(title == null ? null : title.replace('/', '_').replace('\\', '_'));
    }

    /** Browsers and curl escape these three in a form, and nothing else, not even the percent sign. */
    public static @Nullable String fromForm(@Nullable String sent) {
        return sent == null
                ? null
                : sent.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n");
    }

    /**
     * The name itself, or one in ASCII if the locale of this JVM has no spelling for it. A hash then keeps apart the
     * names that differ only in what was lost.
     */
    public static String onDisk(String name) {
        try {
            Path unused = Path.of(name);
            return name;
        } catch (InvalidPathException e) {
            String stem = stem(name);
            return fit(ascii(stem), "-" + Hashes.of(name).substring(0, 12) + ascii(name.substring(stem.length())));
        }
    }

    private static String ascii(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("(?<=[A-Za-z])\\p{M}+", "")
                .replace("\u00DF", "ss")
                .replaceAll("[^ -~]+", "_");
    }

    public static boolean isExtension(String text) {
        return EXTENSION.matcher(text).matches();
    }

    /** In lower case, and empty if there is none. */
    public static String extension(String name) {
        return name.substring(Math.min(stem(name).length() + 1, name.length())).toLowerCase(Locale.ROOT);
    }

    static String stem(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 && isExtension(name.substring(dot + 1)) ? name.substring(0, dot) : name;
    }

    public static String withExtension(String name, String extension) {
        return extension.isEmpty() ? name : fit(stem(name), "." + extension);
    }

    public static String randomPrefix() {
        return UUID.randomUUID().toString().replace("-", "").substring(16);
    }

    public static String prefixed(String prefix, String name) {
        return shorten(prefix + "_" + name);
    }

    private static String shorten(String name) {
        String stem = stem(name);
        return fit(stem, name.substring(stem.length()));
    }

    private static String fit(String stem, String suffix) {
        int room = MAX_BYTES - suffix.getBytes(StandardCharsets.UTF_8).length;
        int end = 0;
        while (end < stem.length()) {
            int next = stem.offsetByCodePoints(end, 1);
            room -= stem.substring(end, next).getBytes(StandardCharsets.UTF_8).length;
            if (room < 0) {
                return trim(stem.substring(0, end)) + suffix;
            }
            end = next;
        }
        return stem + suffix;
    }

    private static String trim(String name) {
        int start = 0;
        int end = name.length();
        while (start < end && isPadding(name.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(name.charAt(end - 1))) {
            end--;
        }
        return name.substring(start, end);
    }

    private static boolean isPadding(char character) {
        return character == '.' || Character.isSpaceChar(character);
    }
}
