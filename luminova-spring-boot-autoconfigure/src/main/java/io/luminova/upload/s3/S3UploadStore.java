package io.luminova.upload.s3;

import io.luminova.text.Hashes;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadStore;
import io.luminova.upload.io.LockQueue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.stream.Collectors;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.MultipartUpload;

/**
 * Stores files in an S3-compatible bucket that supports conditional writes. An upload path is a key prefix.
 *
 * <p>Setting {@code luminova.upload.s3.bucket} creates one. To create it yourself:
 *
 * <pre>{@code
 * @Bean
 * UploadStore uploadStore(S3Client client, MimeTypes types) {
 *     return new S3UploadStore(client, "media", Duration.ofSeconds(20), types);
 * }
 * }</pre>
 *
 * @see io.luminova.upload.Uploader
 * @see io.luminova.upload.LocalUploadStore
 */
public final class S3UploadStore implements UploadStore, AutoCloseable {
    private static final String HIDDEN = ".luminova-";
    private static final long MAX_COPY = 5L * 1024 * 1024 * 1024;

    private final Bucket bucket;
    private final Duration lockTimeout;
    private final MimeTypes mimeTypes;
    private final LockQueue lockQueue = new LockQueue();
    private final ScheduledThreadPoolExecutor renewals;
    private volatile boolean conditionsProven;

    /** Creates a store that knows only the standard types, and none that the application has added. */
    public S3UploadStore(S3Client client, String bucket, Duration lockTimeout) {
        this(client, bucket, lockTimeout, new MimeTypes());
    }

    /**
     * Creates the store without contacting the bucket.
     *
     * @param client stays the caller's to close
     * @param lockTimeout how long the lock of an instance that died holds up its upload
     * @param mimeTypes gives each object the {@code Content-Type} of its extension
     * @since 0.2.0
     */
    public S3UploadStore(S3Client client, String bucket, Duration lockTimeout, MimeTypes mimeTypes) {
        Assert.hasText(bucket, "bucket is blank");
        Assert.isTrue(lockTimeout.toMillis() > 0, "lock-timeout must be positive");
        this.bucket = new Bucket(client, bucket);
        this.lockTimeout = lockTimeout;
        this.mimeTypes = mimeTypes;
        CustomizableThreadFactory threads = new CustomizableThreadFactory("luminova-upload-lease-");
        threads.setDaemon(true);
        renewals = new ScheduledThreadPoolExecutor(4, threads);
        renewals.setRemoveOnCancelPolicy(true);
    }

    @Override
    public boolean create(String folder, String name, Content content) throws IOException {
        proveConditions(folder);
        String key = prefix(folder) + name;
        return bucket.head(key) == null && write(key, content).create();
    }

    @Override
    public void replace(String folder, String name, Content content) throws IOException {
        write(prefix(folder) + name, content).replace();
    }

    @Override
    public void displace(String folder, String name, Content content, String oldName) throws IOException {
        String key = prefix(folder) + name;
        try (Lock lock = lock(folder, name)) {
            HeadObjectResponse old = bucket.head(key);
            while (old == null) {
                if (create(folder, name, content)) {
                    return;
                }
                old = bucket.head(key);
            }
            if (old.contentLength() > MAX_COPY) {
                replace(
                        folder,
                        oldName,
                        new Content(() -> open(folder, name), old.contentLength(), content.chunkLength()));
            } else {
                bucket.copy(key, prefix(folder) + oldName);
            }
            try {
                lock.check();
                replace(folder, name, content);
            } catch (IOException e) {
                // A write may succeed though its answer is lost, and then the copy is all there is of the old file.
                HeadObjectResponse current = bucket.head(key);
                if (current != null && current.eTag() != null && current.eTag().equals(old.eTag())) {
                    delete(folder, oldName);
                }
                throw e;
            }
        }
    }

    @Override
    public Optional<StoredFile> find(String folder, String name) throws IOException {
        return Optional.ofNullable(bucket.head(prefix(folder) + name))
                .map(head -> new StoredFile(name, head.contentLength(), head.lastModified()));
    }

    @Override
    public List<StoredFile> list(String folder) throws IOException {
        return list(folder, "");
    }

    @Override
    public InputStream open(String folder, String name) throws IOException {
        return new AbortingInputStream(bucket, prefix(folder) + name);
    }

    @Override
    public void delete(String folder, String name) throws IOException {
        bucket.delete(prefix(folder) + name);
    }

    @Override
    public URI location(String folder, String name) {
        return URI.create(
                "s3://" + bucket.name() + "/" + UriUtils.encodePath(prefix(folder) + name, StandardCharsets.UTF_8));
    }

    @Override
    public Lock lock(String folder, String key) throws IOException {
        proveConditions(folder);
        return Lease.acquire(
                bucket, prefix(folder) + HIDDEN + Hashes.of(key) + ".lock", lockTimeout, lockQueue, renewals);
    }

    @Override
    public boolean removeLeftovers(String folder, Instant before) throws IOException {
        String prefix = prefix(folder);
        boolean younger = false;
        for (StoredFile file : list(folder, HIDDEN)) {
            if (file.modified().plus(lockTimeout).isBefore(before)) {
                delete(folder, file.name());
            } else {
                younger = true;
            }
        }
        List<MultipartUpload> unfinished = bucket.call(
                prefix,
                () -> bucket
                        .client()
                        .listMultipartUploadsPaginator(
                                request -> request.bucket(bucket.name()).prefix(prefix))
                        .uploads()
                        .stream()
                        .filter(upload ->
                                upload.key().startsWith(prefix) && upload.key().indexOf('/', prefix.length()) < 0)
                        .toList());
        for (MultipartUpload upload : unfinished) {
            if (upload.initiated().isBefore(before)) {
                ObjectWrite.abort(bucket, upload.key(), upload.uploadId());
            } else {
                younger = true;
            }
        }
        return younger;
    }

    /** Stops the threads that renew locks. Spring calls this. */
    @Override
    public void close() {
        renewals.shutdownNow();
    }

    private ObjectWrite write(String key, Content content) {
        String type = Optional.ofNullable(StringUtils.getFilenameExtension(key))
                .flatMap(mimeTypes::findType)
                .or(() -> MediaTypeFactory.getMediaType(key).map(MediaType::toString))
                .orElse(MediaType.APPLICATION_OCTET_STREAM_VALUE);
        return new ObjectWrite(bucket, key, content, type);
    }

    private List<StoredFile> list(String folder, String namesFrom) throws IOException {
        String prefix = prefix(folder);
        return bucket.call(
                prefix,
                () -> bucket
                        .client()
                        .listObjectsV2Paginator(request -> request.bucket(bucket.name())
                                .prefix(prefix + namesFrom)
                                .delimiter("/"))
                        .contents()
                        .stream()
                        .filter(object -> !object.key().endsWith("/"))
                        .map(object -> new StoredFile(
                                object.key().substring(prefix.length()), object.size(), object.lastModified()))
                        .toList());
    }

    /** A server that ignores If-None-Match would lose files without a sign, so it is put to the test once. */
    private void proveConditions(String folder) throws IOException {
        if (conditionsProven) {
            return;
        }
        String key = prefix(folder) + HIDDEN + UUID.randomUUID() + ".probe";
        Content content = new Content(() -> new ByteArrayInputStream(new byte[1]), 1, 1);
        write(key, content).replace();
        try {
            if (write(key, content).create()) {
                throw new IOException(
                        "the bucket ignores If-None-Match, which chunks and every rule but OVERWRITE need");
            }
            conditionsProven = true;
        } finally {
            bucket.delete(key);
        }
    }

    private static String prefix(String folder) {
        return Arrays.stream(folder.split("[/\\\\]"))
                .filter(segment -> !segment.isEmpty() && !segment.equals("."))
                .map(segment -> segment + "/")
                .collect(Collectors.joining());
    }
}
