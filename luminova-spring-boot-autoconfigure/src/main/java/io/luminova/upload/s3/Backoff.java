package io.luminova.upload.s3;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Waits between the attempts at a request that the bucket has refused for now, for {@link Bucket} and
 * {@link ObjectWrite}. The pauses grow to over a second, and add up to about ten.
 */
final class Backoff {
    private static final int PAUSES = 10;
    private static final long FIRST_MILLIS = 50;
    private static final long LONGEST_MILLIS = 1_000;

    private int pauses;

    /** Throws the failure if it has come too often. */
    void pauseOrThrow(IOException failure) throws IOException {
        if (pauses == PAUSES) {
            throw failure;
        }
        long millis = Math.min(LONGEST_MILLIS, FIRST_MILLIS << pauses++);
        try {
            // A random share keeps two writers from retrying in step.
            Thread.sleep(millis + ThreadLocalRandom.current().nextLong(millis));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the thread was interrupted");
        }
    }
}
