package io.luminova.validation.extension;

import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.mime.TypeRegistry;
import io.luminova.validation.rule.value.FileValue;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;
import org.springframework.util.ClassUtils;
import org.springframework.web.multipart.MultipartFile;

/**
 * Shows the rules a {@link MultipartFile}, an {@link UploadedFile} or a servlet {@link Part}. The file rules get one
 * from the application's extensions for each file that they check.
 *
 * <p>Its type is what the content shows, as in Laravel. An upload's {@code allowed-types} use the same detection but
 * ask whether the content fits the file's name, so {@code FileRules} keeps a verdict of its own.
 */
final class SentFile implements FileValue {
    private static final boolean SERVLETS =
            ClassUtils.isPresent("jakarta.servlet.http.Part", SentFile.class.getClassLoader());

    private final String name;
    private final long size;
    private final boolean unsent;
    private final InputStreamSource content;
    private final Supplier<MimeTypes> mimeTypes;
    private @Nullable List<String> types;

    private SentFile(
            @Nullable String name,
            long size,
            boolean missing,
            InputStreamSource content,
            Supplier<MimeTypes> mimeTypes) {
        this.name = Objects.requireNonNullElse(name, "");
        this.size = size;
        this.unsent = missing || (size == 0 && this.name.isEmpty());
        this.content = content;
        this.mimeTypes = mimeTypes;
    }

    static @Nullable FileValue of(Object value, Supplier<MimeTypes> mimeTypes) {
        if (value instanceof MultipartFile file) {
            return new SentFile(file.getOriginalFilename(), file.getSize(), false, file, mimeTypes);
        }
        if (value instanceof UploadedFile file) {
            boolean missing = file.getError() == UploadedFile.UPLOAD_ERR_NO_FILE;
            return new SentFile(file.getClientFilename(), file.getSize(), missing, file::getStream, mimeTypes);
        }
        if (SERVLETS && value instanceof Part part) {
            return new SentFile(part.getSubmittedFileName(), part.getSize(), false, part::getInputStream, mimeTypes);
        }
        return null;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public InputStream open() throws IOException {
        return content.getInputStream();
    }

    @Override
    public boolean isUnsent() {
        return unsent;
    }

    @Override
    public boolean isOfKind(String extension) {
        return mimeTypes.get().findType(extension).filter(this::hasType).isPresent();
    }

    @Override
    public boolean hasType(String type) {
        if (type.endsWith("/*")) {
            String family = type.substring(0, type.length() - 1);
            return types().stream().anyMatch(found -> found.startsWith(family));
        }
        // One format has several names, such as audio/wav and audio/x-wav, but one usual extension.
        Optional<String> extension = mimeTypes.get().findExtension(type);
        return types().stream()
                .anyMatch(found -> found.equals(type)
                        || (extension.isPresent()
                                && extension.equals(mimeTypes.get().findExtension(found))));
    }

    /** The type by content alone, and by content and name. Both count, since a CSV file is plain text too. */
    private List<String> types() {
        if (types == null) {
            try (InputStream in = open()) {
                byte[] head = in.readNBytes(TypeRegistry.HEAD);
                types = List.of(
                        mimeTypes.get().detect(head, ""), mimeTypes.get().detect(head, name));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return types;
    }
}
