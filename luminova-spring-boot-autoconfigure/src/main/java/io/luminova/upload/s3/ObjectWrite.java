package io.luminova.upload.s3;

import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.io.BlockInputStream;
import io.luminova.upload.io.Spool;
import io.luminova.upload.s3.Bucket.ConditionFailedException;
import io.luminova.upload.s3.Bucket.ConflictException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;

/**
 * Writes one object, each time {@link S3UploadStore} stores a file. Each part passes through a spool, so that the SDK
 * can retry it and memory stays flat.
 */
final class ObjectWrite {
    private static final long MIN_PART = 5 * 1024 * 1024;
    private static final long MAX_PARTS = 10_000;
    private static final String WRITE_ID = "luminova-write";

    private final Bucket bucket;
    private final String key;
    private final Content content;
    private final String type;
    private final long partSize;
    private final String id = UUID.randomUUID().toString();

    /** Whether the request that makes the object appear has gone out. */
    private boolean sent;

    ObjectWrite(Bucket bucket, String key, Content content, String type) {
        this.bucket = bucket;
        this.key = key;
        this.content = content;
        this.type = type;
        partSize = Math.max(Math.max(MIN_PART, content.chunkLength()), content.size() / MAX_PARTS + 1);
    }

    void replace() throws IOException {
        publish(null);
    }

    boolean create() throws IOException {
        return publish("*");
    }

    /** False if the condition does not hold. */
    private boolean publish(@Nullable String ifNoneMatch) throws IOException {
        Backoff backoff = new Backoff();
        while (true) {
            try {
                write(ifNoneMatch);
                return true;
            } catch (IOException e) {
                // When an answer is lost, the SDK's retry finds the key taken, or the multipart upload gone.
                HeadObjectResponse current = sent ? bucket.headAfter(e, key) : null;
                if (current != null && id.equals(current.metadata().get(WRITE_ID))) {
                    return true;
                } else if (current != null && e instanceof ConditionFailedException) {
                    return false;
                } else if (!(e instanceof ConflictException || e instanceof ConditionFailedException)) {
                    throw e;
                }
                // After a conflict, S3 wants a multipart upload begun anew.
                backoff.pauseOrThrow(e);
            }
        }
    }

    private void write(@Nullable String ifNoneMatch) throws IOException {
        try (InputStream in = content.source().getInputStream();
                Spool spool = new Spool()) {
            if (content.size() > partSize) {
                writeInParts(in, spool, ifNoneMatch);
                return;
            }
            RequestBody body = nextPart(in, spool, content.size());
            sent = true;
            bucket.callUnlessConflict(
                    key,
                    () -> bucket.client()
                            .putObject(
                                    request -> request.bucket(bucket.name())
                                            .key(key)
                                            .contentType(type)
                                            .metadata(Map.of(WRITE_ID, id))
                                            .ifNoneMatch(ifNoneMatch),
                                    body));
        }
    }

    private void writeInParts(InputStream in, Spool spool, @Nullable String ifNoneMatch) throws IOException {
        String upload = bucket.call(
                        key,
                        () -> bucket.client()
                                .createMultipartUpload(request -> request.bucket(bucket.name())
                                        .key(key)
                                        .contentType(type)
                                        .metadata(Map.of(WRITE_ID, id))))
                .uploadId();
        try {
            List<CompletedPart> parts = new ArrayList<>();
            for (long left = content.size(); left > 0; left -= partSize) {
                int number = parts.size() + 1;
                RequestBody body = nextPart(in, spool, left);
                String tag = bucket.call(
                                key,
                                () -> bucket.client()
                                        .uploadPart(
                                                request -> request.bucket(bucket.name())
                                                        .key(key)
                                                        .uploadId(upload)
                                                        .partNumber(number),
                                                body))
                        .eTag();
                parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
            }
            sent = true;
            bucket.callUnlessConflict(
                    key,
                    () -> bucket.client()
                            .completeMultipartUpload(request -> request.bucket(bucket.name())
                                    .key(key)
                                    .uploadId(upload)
                                    .multipartUpload(all -> all.parts(parts))
                                    .ifNoneMatch(ifNoneMatch)));
        } catch (IOException | RuntimeException e) {
            try {
                abort(bucket, key, upload);
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    static void abort(Bucket bucket, String key, String upload) throws IOException {
        try {
            bucket.call(
                    key,
                    () -> bucket.client()
                            .abortMultipartUpload(request ->
                                    request.bucket(bucket.name()).key(key).uploadId(upload)));
        } catch (NoSuchFileException ignored) {
            // It has ended already: by a request whose answer was lost, or by another instance.
        }
    }

    private RequestBody nextPart(InputStream in, Spool spool, long left) throws IOException {
        long length = Math.min(left, partSize);
        byte[] block = new byte[(int) Math.min(length, BlockInputStream.BLOCK)];
        spool.clear();
        while (spool.size() < length) {
            int count = in.read(block, 0, (int) Math.min(block.length, length - spool.size()));
            if (count < 0) {
                break;
            }
            spool.append(block, count);
        }
        // Reading to the very end also lets a source that checks itself do so before the object appears.
        if (spool.size() < length || (length == left && in.transferTo(OutputStream.nullOutputStream()) > 0)) {
            throw new IOException("its size changed while it was read");
        }
        return RequestBody.fromContentProvider(spool::open, length, type);
    }
}
