package io.luminova.upload.s3;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** A bucket and its client, with the SDK's failures as I/O exceptions. */
record Bucket(S3Client client, String name) {
    /** A conditional write found the key in another state than it asked for. */
    static final class ConditionFailedException extends IOException {
        private static final long serialVersionUID = 1L;

        ConditionFailedException(String key, S3Exception cause) {
            super("Another request has written " + key, cause);
        }
    }

    <T> T call(String key, Supplier<T> request) throws IOException {
        try {
            return request.get();
        } catch (NoSuchBucketException e) {
            throw new IOException("The bucket " + name + " does not exist", e);
        } catch (S3Exception e) {
            throw switch (e.statusCode()) {
                case 404 -> new NoSuchFileException(key);
                case 409, 412 -> new ConditionFailedException(key, e);
                default -> new IOException("The bucket " + name + " refused a request for " + key, e);
            };
        } catch (SdkException e) {
            throw new IOException("The request for " + key + " in the bucket " + name + " failed", e);
        }
    }

    @Nullable
    HeadObjectResponse head(String key) throws IOException {
        try {
            return call(
                    key, () -> client.headObject(request -> request.bucket(name).key(key)));
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    void delete(String key) throws IOException {
        try {
            call(key, () -> client.deleteObject(request -> request.bucket(name).key(key)));
        } catch (NoSuchFileException ignored) {
            // Some servers report a missing key, where S3 itself is silent.
        }
    }
}
