package io.luminova.upload.protocol;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the header {@code Upload-Metadata} of tus into a map, when an upload is created and again when it is complete.
 */
public final class TusMetadata {
    private static final Pattern PAIR = Pattern.compile("([^\\p{Cntrl} ]+)(?: (\\S*))?");

    private TusMetadata() {}

    /** The values as UTF-8, in the order of the header. Throws {@link BadChunkException} if that is malformed. */
    public static Map<String, String> read(String header) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String text : header.isBlank() ? new String[0] : header.split(",", -1)) {
            Matcher pair = PAIR.matcher(text.strip());
            if (!pair.matches() || values.put(pair.group(1), decode(pair.group(2))) != null) {
                throw malformed();
            }
        }
        return Collections.unmodifiableMap(values);
    }

    /** The file's name, under either of the keys that clients use. */
    public static @Nullable String fileName(Map<String, String> metadata) {
        return metadata.getOrDefault("filename", metadata.get("name"));
    }

    private static String decode(@Nullable String value) {
        try {
            return value == null ? "" : new String(Base64.getDecoder().decode(value), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw malformed();
        }
    }

    private static BadChunkException malformed() {
        return new BadChunkException(
                "Upload-Metadata must list distinct keys between commas, each with a space and its value in Base64.");
    }
}
