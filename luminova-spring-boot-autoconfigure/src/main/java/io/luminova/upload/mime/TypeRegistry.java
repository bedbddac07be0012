package io.luminova.upload.mime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * The types of extensions and of content: Apache Tika's list, and what the application adds. Thread-safe. It stands
 * behind {@code MimeTypes}, and the checks of uploads ask it directly.
 */
public final class TypeRegistry {
    /** How much of a file decides its type. */
    public static final int HEAD = 64 * 1024;

    static final String BINARY = "application/octet-stream";
    static final String ZIP = "application/zip";
    static final String OFFICE_ZIP = "application/x-tika-ooxml";

    /** Where the first extension in Tika's list is not the one that people use. */
    private static final Map<String, String> USUAL = Map.of(
            "audio/mpeg", "mp3",
            "audio/mp4", "m4a",
            "audio/ogg", "ogg",
            "audio/webm", "webm",
            "video/quicktime", "mov",
            "application/x-matroska", "mkv");

    private final Map<String, String> custom = new LinkedHashMap<>();
    private List<byte[]> customXml = List.of();
    private @Nullable TikaTypes tika;

    /** Gives an extension a type, in place of any that it had. */
    public synchronized void register(String extension, String type) {
        custom.putAll(checked(List.of(Map.entry(extension, type))));
    }

    /** Adds the types of a JSON, {@code mime.types} or Tika XML file, or throws and adds none. */
    public synchronized void addDatabase(byte[] bytes) {
        String text = TextDecoder.decode(bytes)
                .orElseThrow(() -> new IllegalArgumentException("it is not JSON, mime.types or Tika XML"));
        if (text.stripLeading().startsWith("<")) {
            Assert.isTrue(text.contains("<mime-info"), "Tika XML has the root element <mime-info>");
            List<byte[]> all = new ArrayList<>(customXml);
            all.add(bytes);
            tika = new TikaTypes(all);
            customXml = all;
        } else {
            custom.putAll(checked(MimeDatabaseParser.parse(text)));
        }
    }

    /** The type of an extension such as {@code png}. */
    public synchronized Optional<String> findType(String extension) {
        String key = bare(extension);
        return Optional.of(custom.containsKey(key) ? custom.get(key) : tika().byExtension(key))
                .filter(type -> !type.equals(BINARY));
    }

    /** All extensions of a type, the usual one first. */
    public synchronized List<String> extensions(String type) {
        String key = baseType(type);
        List<String> all = new ArrayList<>();
        custom.forEach((extension, its) -> {
            if (its.equals(key)) {
                all.add(extension);
            }
        });
        Optional.ofNullable(USUAL.get(key)).ifPresent(all::add);
        all.addAll(tika().extensions(key));
        return all;
    }

    /** The type that the bytes show, or {@code application/octet-stream}. */
    public String detect(byte[] content) {
        return ContainerDetector.refine(tika().byContent(content), content);
    }

    synchronized TikaTypes tika() {
        if (tika == null) {
            tika = new TikaTypes(customXml);
        }
        return tika;
    }

    private static Map<String, String> checked(List<Map.Entry<String, String>> entries) {
        Map<String, String> types = new LinkedHashMap<>();
        for (Map.Entry<String, String> entry : entries) {
            String extension = bare(entry.getKey());
            String type = baseType(entry.getValue());
            Assert.isTrue(
                    extension.matches("[^\\s/\\\\\\p{Cc}\\uFFFD\"]+"),
                    "\"" + entry.getKey() + "\" is no file extension");
            Assert.isTrue(type.matches("[\\w.+-]+/[\\w.+!#$&^-]+"), "\"" + entry.getValue() + "\" is no MIME type");
            types.putIfAbsent(extension, type);
        }
        return types;
    }

    private static String bare(String extension) {
        return extension.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
    }

    private static String baseType(String type) {
        return type.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }
}
