package io.luminova.upload;

import io.luminova.text.Hashes;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.io.TypedResource;
import io.luminova.upload.mime.ServedType;
import io.luminova.upload.mime.TypeRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.springframework.core.io.AbstractResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.util.DigestUtils;

/**
 * The resource that {@link Uploader} returns from {@code read} and {@code serve}. It opens the file in the store, and
 * knows the headers that make it safe to send to a browser.
 */
final class StoredResource extends AbstractResource implements TypedResource {
    private final UploadStore store;
    private final String folder;
    private final StoredFile file;
    private final TypeRegistry types;

    StoredResource(UploadStore store, String folder, StoredFile file, TypeRegistry types) {
        this.store = store;
        this.folder = folder;
        this.file = file;
        this.types = types;
    }

    /** Spring answers conditional requests and ranges from this. A name may get new content, so caches must ask. */
    ResponseEntity<Resource> toResponse(String shownName) throws IOException {
        byte[] head = head();
        return ResponseEntity.ok()
                .headers(headers(head, shownName))
                // A bucket keeps only whole seconds, so the time and size alone may be those of the next version too.
                .eTag(Hashes.of(file.size() + " " + file.modified(), DigestUtils.md5DigestAsHex(head)))
                .lastModified(file.modified())
                .cacheControl(CacheControl.noCache().cachePrivate())
                .body(this);
    }

    /** For a handler that returns the resource itself, and names no type. */
    @Override
    public HttpHeaders getResponseHeaders() {
        try {
            return headers(head(), file.name());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private HttpHeaders headers(byte[] head, String shownName) {
        ServedType type = ServedType.of(head, FileNames.extension(file.name()), types);
        HttpHeaders headers = new HttpHeaders();
        headers.setContentType(type.mediaType());
        headers.set("X-Content-Type-Options", "nosniff");
        headers.setContentDisposition((type.isPassive() ? ContentDisposition.inline() : ContentDisposition.attachment())
                .filename(shownName, StandardCharsets.UTF_8)
                .build());
        return headers;
    }

    private byte[] head() throws IOException {
        try (InputStream in = getInputStream()) {
            return in.readNBytes(TypeRegistry.HEAD);
        }
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return store.open(folder, file.name());
    }

    @Override
    public boolean exists() {
        return true;
    }

    @Override
    public long contentLength() {
        return file.size();
    }

    @Override
    public long lastModified() {
        return file.modified().toEpochMilli();
    }

    @Override
    public String getFilename() {
        return file.name();
    }

    @Override
    public String getDescription() {
        return store.location(folder, file.name()).toString();
    }
}
