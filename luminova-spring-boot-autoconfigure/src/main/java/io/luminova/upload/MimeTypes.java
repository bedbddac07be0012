package io.luminova.upload;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.util.Assert;

/** Knows the type of an extension and of content: Apache Tika's list, and what the application adds. Thread-safe. */
public final class MimeTypes {
    /** How much of a file decides its type. */
    static final int HEAD = 64 * 1024;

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
    public synchronized MimeTypes register(String extension, String type) {
        custom.putAll(checked(List.of(Map.entry(extension, type))));
        return this;
    }

    /** See {@link #database(Resource)}. */
    public MimeTypes database(Path file) {
        return database(new FileSystemResource(file));
    }

    /**
     * Adds the types of a JSON, {@code mime.types} or Tika XML file. Only the last can describe content.
     *
     * @throws IllegalArgumentException if the file is missing, broken or of another kind; nothing is then added
     */
    public synchronized MimeTypes database(Resource file) {
        try {
            String extension = FileNames.extension(String.valueOf(file.getFilename()));
            Assert.isTrue(
                    !extension.equals("mgc"),
                    "a compiled .mgc database is for libmagic. Describe its signatures in a Tika XML file");
            Assert.isTrue(
                    !extension.equals("php"), "a .php database needs PHP. Save its array as JSON with json_encode");
            byte[] bytes = file.getContentAsByteArray();
            String text = Texts.decode(bytes)
                    .orElseThrow(() -> new IllegalArgumentException("it is not JSON, mime.types or Tika XML"));
            if (text.stripLeading().startsWith("<")) {
                Assert.isTrue(text.contains("<mime-info"), "Tika XML has the root element <mime-info>");
                List<byte[]> all = new ArrayList<>(customXml);
                all.add(bytes);
                tika = new TikaTypes(all);
                customXml = all;
            } else {
                custom.putAll(checked(MimeDatabase.parse(text)));
            }
            return this;
        } catch (IOException | IllegalArgumentException e) {
            String reason = file.exists() ? e.getMessage() : "it does not exist";
            throw new IllegalArgumentException(
                    "Cannot read MIME types from " + file.getDescription() + ": " + reason, e);
        }
    }

    /** The type of an extension such as {@code png}. */
    public synchronized Optional<String> findType(String extension) {
        String key = bare(extension);
        return Optional.of(custom.containsKey(key) ? custom.get(key) : tika().byExtension(key))
                .filter(type -> !type.equals(BINARY));
    }

    /** The usual extension of a type such as {@code image/png}, without a dot. */
    public synchronized Optional<String> findExtension(String type) {
        return extensions(type).stream().findFirst();
    }

    /** All extensions of a type, the usual one first. */
    synchronized List<String> extensions(String type) {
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

    /** The type that the first 64 KB show, or {@code application/octet-stream}. The stream is left open. */
    public String detect(InputStream content) throws IOException {
        return detect(content.readNBytes(HEAD));
    }

    /** The type that the bytes show, or {@code application/octet-stream}. */
    public String detect(byte[] content) {
        return Containers.refine(tika().byContent(content), content);
    }

    /**
     * The type that the bytes show. Where they show only a family, such as text or a zip archive, the name's extension
     * picks the member: text in {@code prices.csv} is {@code text/csv}, but text in {@code photo.png} stays text.
     *
     * @since 0.2.0
     */
    public String detect(byte[] content, String fileName) {
        FileHead head = new FileHead(content, this);
        String extension = FileNames.extension(fileName);
        return findType(extension).filter(named -> head.isFamilyOf(extension)).orElse(head.type());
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
