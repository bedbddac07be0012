package io.luminova.upload.s3;

import io.luminova.upload.io.BlockInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;

/**
 * The stream that {@link S3UploadStore} opens on an object. When it is closed early it drops the connection, where the
 * SDK's own stream would read to the end.
 */
final class AbortingInputStream extends BlockInputStream {
    /** Up to this many unread bytes, reading them costs less than a new connection. */
    private static final long WORTH_READING = 128 * 1024;

    private final Bucket bucket;
    private final String key;
    private ResponseInputStream<GetObjectResponse> body;
    private long position;
    private long left;

    AbortingInputStream(Bucket bucket, String key) throws IOException {
        this.bucket = bucket;
        this.key = key;
        body = get(null, null);
        Long length = body.response().contentLength();
        left = length == null ? Long.MAX_VALUE : length;
    }

    private ResponseInputStream<GetObjectResponse> get(@Nullable String range, @Nullable String version)
            throws IOException {
        return bucket.call(
                key,
                () -> bucket.client()
                        .getObject(request -> request.bucket(bucket.name())
                                .key(key)
                                .range(range)
                                .ifMatch(version)));
    }

    /** A player that seeks in a film asks for a range, and must not wait for all that precedes it. */
    @Override
    public long skip(long count) throws IOException {
        if (count <= WORTH_READING || count >= left) {
            return super.skip(count);
        }
        ResponseInputStream<GetObjectResponse> rest =
                get("bytes=" + (position + count) + "-", body.response().eTag());
        if (rest.response().contentRange() == null) {
            rest.abort();
            return super.skip(count);
        }
        body.abort();
        body = rest;
        position += count;
        left -= count;
        return count;
    }

    @Override
    protected int readBlock(byte[] block, int offset, int length) throws IOException {
        int count = body.read(block, offset, length);
        left = count < 0 ? 0 : left - count;
        position += Math.max(count, 0);
        return count;
    }

    @Override
    public void close() throws IOException {
        if (left > WORTH_READING) {
            body.abort();
        } else {
            body.close();
        }
    }
}
