package io.luminova.upload.s3;

import io.luminova.upload.UploadStore;
import io.luminova.upload.io.LockQueue;
import io.luminova.upload.s3.Bucket.ConditionFailedException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;

/**
 * The lock that {@link S3UploadStore} gives for a key: an object that its holder keeps rewriting. Whoever sees it
 * unchanged for a whole term takes it over, so no two clocks need agree.
 */
final class Lease implements UploadStore.Lock {
    /** Metadata: who wrote the object, and when by their own clock. */
    private static final String STAMP = "luminova-lease";

    private static final int RELEASE_ATTEMPTS = 4;

    private final String holder = UUID.randomUUID() + "_";
    private final Bucket bucket;
    private final String key;
    private final Duration term;
    private final LockQueue lockQueue;

    /** The ETag of the object: another holder's while we wait, and then our own. */
    private @Nullable String tag;

    private volatile long tagSince;
    private volatile boolean held;
    private @Nullable Future<?> renewal;

    private Lease(Bucket bucket, String key, Duration term, LockQueue lockQueue) {
        this.bucket = bucket;
        this.key = key;
        this.term = term;
        this.lockQueue = lockQueue;
    }

    static Lease acquire(Bucket bucket, String key, Duration term, LockQueue lockQueue, ScheduledExecutorService timer)
            throws IOException {
        Lease lease = new Lease(bucket, key, term, lockQueue);
        lockQueue.take(key, lease::attempt);
        long pause = Math.max(1, term.toMillis() / 4);
        try {
            lease.renewal = timer.scheduleWithFixedDelay(lease::renew, pause, pause, TimeUnit.MILLISECONDS);
        } catch (RejectedExecutionException e) {
            lease.close();
            throw new IOException("The store is closed", e);
        }
        return lease;
    }

    private synchronized boolean attempt() throws IOException {
        if (tag != null) {
            HeadObjectResponse current = bucket.head(key);
            // Some servers give no ETag for an object that its holder is just deleting.
            String seen = current == null ? "" : Objects.requireNonNullElse(current.eTag(), "");
            if (current != null && !seen.equals(tag)) {
                tag = seen;
                tagSince = System.nanoTime();
                return false;
            }
            if (current != null && !isOverdue()) {
                return false;
            }
            tag = current == null ? null : tag;
        }
        held = write();
        if (!held) {
            tag = "";
        }
        return held;
    }

    private boolean write() throws IOException {
        try {
            tag = bucket.call(key, this::put);
            return true;
        } catch (IOException e) {
            // When an answer is lost, the SDK's retry collides with the lock that we have just written.
            HeadObjectResponse current = bucket.headAfter(e, key);
            Long written = writtenByUs(current);
            if (current != null && written != null) {
                tag = current.eTag();
                tagSince = written;
                return true;
            } else if (e instanceof ConditionFailedException || e instanceof NoSuchFileException) {
                return false;
            }
            throw e;
        }
    }

    /** Returns the new ETag, which the stamp in the body makes differ from every earlier one. */
    private String put() {
        long start = System.nanoTime();
        String stamp = holder + start;
        String written = bucket.client()
                .putObject(
                        request -> request.bucket(bucket.name())
                                .key(key)
                                .metadata(Map.of(STAMP, stamp))
                                .ifMatch(tag)
                                .ifNoneMatch(tag == null ? "*" : null),
                        RequestBody.fromString(stamp))
                .eTag();
        tagSince = start;
        return written;
    }

    /** When this lease wrote the object, or null if it did not. */
    private @Nullable Long writtenByUs(@Nullable HeadObjectResponse object) {
        String stamp = object == null ? "" : object.metadata().getOrDefault(STAMP, "");
        return stamp.startsWith(holder) ? Long.valueOf(stamp.substring(holder.length())) : null;
    }

    private void release() throws IOException {
        for (int attempt = 1; !isOverdue(); attempt++) {
            try {
                bucket.deleteOnce(key);
                return;
            } catch (IOException e) {
                if (writtenByUs(bucket.headAfter(e, key)) == null) {
                    return;
                } else if (attempt == RELEASE_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private synchronized void renew() {
        try {
            held = held && write();
        } catch (IOException e) {
            LogFactory.getLog(S3UploadStore.class).warn("Could not renew the lock " + key, e);
        }
    }

    private boolean isOverdue() {
        return System.nanoTime() - tagSince > term.toNanos();
    }

    @Override
    public void check() throws IOException {
        if (!held || isOverdue()) {
            throw new IOException("its lock in the bucket ran out");
        }
    }

    @Override
    public synchronized void close() {
        try {
            if (renewal != null) {
                renewal.cancel(false);
            }
            if (held) {
                release();
            }
        } catch (IOException e) {
            // The work under the lock is done, and the lock runs out by itself.
            LogFactory.getLog(S3UploadStore.class).warn("Could not release the lock " + key, e);
        } finally {
            held = false;
            lockQueue.leave(key);
        }
    }
}
