package io.luminova.upload;

import io.luminova.upload.io.FileNames;
import io.luminova.upload.mime.FileHead;
import io.luminova.upload.mime.TypeRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.util.Assert;

/**
 * Knows the type of an extension and of content: Apache Tika's list, and what the application adds. The bean of this type
 * is the one that checks uploads. Thread-safe.
 *
 * <pre>
 * luminova.upload.mime-types.scene=application/x-scene
 * </pre>
 *
 * <p>Or in code:
 *
 * <pre>{@code
 * MimeTypes types = new MimeTypes().register("scene", "application/x-scene");
 * types.findType("scene");          // Optional[application/x-scene]
 * types.findExtension("image/png"); // Optional[png]
 * types.detect(file.getContent());  // the type that the bytes show
 * }</pre>
 *
 * @see UploadConfig.Builder#allowedTypes(String...)
 * @see UploadedFile#getMimeFromFile()
 */
public final class MimeTypes {
    private final TypeRegistry registry = new TypeRegistry();

    /** Gives an extension a type, in place of any that it had. */
    public MimeTypes register(String extension, String type) {
        registry.register(extension, type);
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
    public MimeTypes database(Resource file) {
        try {
            String extension = FileNames.extension(String.valueOf(file.getFilename()));
            Assert.isTrue(
                    !extension.equals("mgc"),
                    "a compiled .mgc database is for libmagic. Describe its signatures in a Tika XML file");
            Assert.isTrue(
                    !extension.equals("php"), "a .php database needs PHP. Save its array as JSON with json_encode");
            registry.addDatabase(file.getContentAsByteArray());
            return this;
        } catch (IOException | IllegalArgumentException e) {
            String reason = file.exists() ? e.getMessage() : "it does not exist";
            throw new IllegalArgumentException(
                    "Cannot read MIME types from " + file.getDescription() + ": " + reason, e);
        }
    }

    /** The type of an extension such as {@code png}. */
    public Optional<String> findType(String extension) {
        return registry.findType(extension);
    }

    /** The usual extension of a type such as {@code image/png}, without a dot. */
    public Optional<String> findExtension(String type) {
        return registry.extensions(type).stream().findFirst();
    }

    /** The type that the first 64 KB show, or {@code application/octet-stream}. The stream is left open. */
    public String detect(InputStream content) throws IOException {
        return detect(content.readNBytes(TypeRegistry.HEAD));
    }

    /** The type that the bytes show, or {@code application/octet-stream}. */
    public String detect(byte[] content) {
        return registry.detect(content);
    }

    /**
     * The type that the bytes show. Where they show only a family, such as text or a zip archive, the name's extension
     * picks the member: text in {@code prices.csv} is {@code text/csv}, but text in {@code photo.png} stays text.
     *
     * @since 0.2.0
     */
    public String detect(byte[] content, String fileName) {
        FileHead head = new FileHead(content, registry);
        String extension = FileNames.extension(fileName);
        return findType(extension).filter(named -> head.isFamilyOf(extension)).orElse(head.type());
    }

    TypeRegistry registry() {
        return registry;
    }
}
