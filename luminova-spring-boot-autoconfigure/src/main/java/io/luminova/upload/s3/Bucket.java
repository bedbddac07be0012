package io.luminova.upload.s3;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.DeleteObjectRequest;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/**
 * Sends the requests of {@link S3UploadStore} and its helpers to one bucket, and turns the SDK's failures into I/O
 * exceptions.
 */
record Bucket(S3Client client, String name) {
    /** A conditional write found the key in another state than it asked for. */
    static final class ConditionFailedException extends IOException {
        private static final long serialVersionUID = 1L;

        ConditionFailedException(String key, S3Exception cause) {
            super("Another request has written " + key, cause);
        }
    }

    /** Another operation on the key came in between, and the write did nothing. */
    static final class ConflictException extends IOException {
        private static final long serialVersionUID = 1L;

        ConflictException(String key, S3Exception cause) {
            super("Other requests kept interfering with " + key, cause);
        }
    }

    /** Repeats a request that met a conflict or was throttled. */
    <T> T call(String key, Supplier<T> request) throws IOException {
        Backoff backoff = new Backoff();
        while (true) {
            try {
                return callUnlessConflict(key, request);
            } catch (ConflictException e) {
                backoff.pauseOrThrow(e);
            }
        }
    }

    /** Repeats a request that was throttled. The SDK gives up too soon for a key that takes one write a second. */
    <T> T callUnlessConflict(String key, Supplier<T> request) throws IOException {
        Backoff backoff = new Backoff();
        while (true) {
            try {
                return request.get();
            } catch (NoSuchBucketException e) {
                throw new IOException("The bucket " + name + " does not exist", e);
            } catch (S3Exception e) {
                if (e.statusCode() != 429 && !hasCode(e, "SlowDown")) {
                    throw failure(key, e);
                }
                backoff.pauseOrThrow(new IOException("The bucket " + name + " kept throttling " + key, e));
            } catch (SdkException e) {
                throw new IOException("The request for " + key + " in the bucket " + name + " failed", e);
            }
        }
    }

    /** A multipart upload may report its failure in the body of a 200, so the code counts as well as the status. */
    private IOException failure(String key, S3Exception e) {
        if (e.statusCode() == 409 || hasCode(e, "ConditionalRequestConflict")) {
            return new ConflictException(key, e);
        } else if (e.statusCode() == 412 || hasCode(e, "PreconditionFailed")) {
            return new ConditionFailedException(key, e);
        }
        return e.statusCode() == 404
                ? new NoSuchFileException(key)
                : new IOException("The bucket " + name + " refused a request for " + key, e);
    }

    private static boolean hasCode(S3Exception e, String code) {
        return e.awsErrorDetails() != null && code.equals(e.awsErrorDetails().errorCode());
    }

    /** What the key holds after a request for it has failed, which it may have done after the bucket acted. */
    @Nullable
    HeadObjectResponse headAfter(IOException failure, String key) throws IOException {
        try {
            return head(key);
        } catch (IOException e) {
            failure.addSuppressed(e);
            throw failure;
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

    /** Copies an object to a key that nothing else writes. */
    void copy(String from, String to) throws IOException {
        try {
            call(
                    from,
                    () -> client.copyObject(request -> request.sourceBucket(name)
                            .sourceKey(from)
                            .destinationBucket(name)
                            .destinationKey(to)));
        } catch (IOException e) {
            if (headAfter(e, to) == null) {
                throw e;
            }
        }
    }

    void delete(String key) throws IOException {
        delete(DeleteObjectRequest.builder().bucket(name).key(key).build());
    }

    /** Without the SDK's retries, which after a lost answer would remove what another has written since. */
    void deleteOnce(String key) throws IOException {
        delete(DeleteObjectRequest.builder()
                .bucket(name)
                .key(key)
                .overrideConfiguration(request -> request.addPlugin(settings ->
                        settings.overrideConfiguration(all -> all.retryStrategy(AwsRetryStrategy.doNotRetry()))))
                .build());
    }

    private void delete(DeleteObjectRequest request) throws IOException {
        try {
            call(request.key(), () -> client.deleteObject(request));
        } catch (NoSuchFileException ignored) {
            // Some servers report a missing key, where S3 itself is silent.
        }
    }
}
