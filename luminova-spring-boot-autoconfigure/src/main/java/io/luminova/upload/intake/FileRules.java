package io.luminova.upload.intake;

import static io.luminova.upload.UploadedFile.UPLOAD_ERR_EXTENSION;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_INI_SIZE;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_MIN_SIZE;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_NO_SIZE;

import io.luminova.text.Hashes;
import io.luminova.upload.Naming;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.io.Sizes;
import io.luminova.upload.mime.FileHead;
import io.luminova.upload.mime.TypeRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks a file's size, extension and content against its {@link UploadConfig}, and throws {@link UploadFailure} at a
 * broken rule. Every upload passes it before it is stored, and chunks as far as they can be judged.
 *
 * <p>The validation rules {@code mimes} and {@code mimetypes} use the same detection, in {@link FileHead}, but another
 * verdict. They ask what the content is, whatever its name. This asks whether the content may be stored under its name,
 * so it refuses a PNG called {@code a.exe} and accepts a format that has no signature.
 */
public record FileRules(UploadConfig config, TypeRegistry types) {
    private static final Map<String, String> SPELLINGS =
            Map.of("jpeg", "jpg", "jpe", "jpg", "jfif", "jpg", "tiff", "tif", "htm", "html", "yml", "yaml");

    /** Checks a whole file, and returns the name it is to have. */
    public String check(String name, @Nullable String clientType, Content content) throws IOException {
        checkNotTooLarge(name, content.size());
        if (content.size() == 0 && !config.allowEmpty()) {
            throw new UploadFailure(
                    UPLOAD_ERR_NO_SIZE,
                    name + " is empty. It must have at least " + Sizes.format(Math.max(1, config.minSize())) + ".");
        }
        if (content.size() < config.minSize()) {
            throw new UploadFailure(
                    UPLOAD_ERR_MIN_SIZE,
                    "%s is too small: it has %s, and the minimum is %s."
                            .formatted(name, Sizes.format(content.size()), Sizes.format(config.minSize())));
        }
        if (content.size() == 0) {
            checkExtension(name);
            return name;
        }
        return checkType(name, clientType, content);
    }

    /** The name to store a checked file under. A random one follows from the secret, so that a retry finds it again. */
    public String storedName(String checkedName, String secret) {
        return isRandom()
                ? FileNames.withExtension(Hashes.of("name", secret), FileNames.extension(checkedName))
                : checkedName;
    }

    /** Whether a stored file has an extension and a size that these rules allow. */
    public boolean admits(String name, long size) {
        Long maxSize = config.maxSize();
        return allows(FileNames.extension(name))
                && size >= Math.max(config.minSize(), config.allowEmpty() ? 0 : 1)
                && (maxSize == null || size <= maxSize);
    }

    public boolean isRandom() {
        return config.naming() == Naming.RANDOM;
    }

    public void checkNotTooLarge(String name, long size) {
        Long maxSize = config.maxSize();
        if (maxSize != null && size > maxSize) {
            throw tooLarge(name, maxSize, "");
        }
    }

    public static UploadFailure tooLarge(String name, long limit, String advice) {
        return new UploadFailure(
                UPLOAD_ERR_INI_SIZE, name + " is too large: the limit is " + Sizes.format(limit) + "." + advice);
    }

    /** As much of the type check as the name alone allows. */
    public void checkName(String name) {
        if (!needsExtension(name)) {
            checkExtension(name);
        }
    }

    /** Returns the name, with its real extension if it lacked one. */
    public String checkType(String name, @Nullable String clientType, Content content) throws IOException {
        checkName(name);
        if (config.allowedTypes().isEmpty() && !needsExtension(name)) {
            return name;
        }
        FileHead head;
        try (InputStream in = content.source().getInputStream()) {
            head = new FileHead(in.readNBytes(TypeRegistry.HEAD), types);
        }
        String named = name;
        if (needsExtension(name)) {
            List<String> candidates = head.extensions(clientType);
            named = FileNames.withExtension(
                    name, candidates.stream().filter(this::allows).findFirst().orElse(candidates.get(0)));
        }
        checkExtension(named);
        List<String> allowed = config.allowedTypes();
        String extension = FileNames.extension(named);
        if (!allowed.isEmpty() && !head.fits(extension) && allowed.stream().noneMatch(head::isSurely)) {
            throw wrongType(named + " is not a " + extension + " file: its content is " + head.type() + ".");
        }
        return named;
    }

    /** Only "blob" gets an extension from its content, or a name with none or "bin" that would otherwise be refused. */
    private boolean needsExtension(String name) {
        String extension = FileNames.extension(name);
        return name.equals(FileNames.BLOB)
                || ((extension.isEmpty() || extension.equals(FileNames.BINARY)) && !allows(extension));
    }

    private void checkExtension(String name) {
        String extension = FileNames.extension(name);
        if (!allows(extension)) {
            throw wrongType(name + " has the type " + extension + ", which is not allowed.");
        }
    }

    private boolean allows(String extension) {
        return config.allowedTypes().isEmpty()
                || config.allowedTypes().stream()
                        .anyMatch(allowed -> usual(allowed).equals(usual(extension)));
    }

    private static String usual(String extension) {
        return SPELLINGS.getOrDefault(extension, extension);
    }

    private UploadFailure wrongType(String cause) {
        return new UploadFailure(
                UPLOAD_ERR_EXTENSION, cause + " Allowed types: " + String.join(", ", config.allowedTypes()) + ".");
    }
}
