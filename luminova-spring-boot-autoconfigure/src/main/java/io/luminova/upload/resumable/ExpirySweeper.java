package io.luminova.upload.resumable;

import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadStore;
import io.luminova.upload.Uploader;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Removes expired chunks, and the temporary files of writes that never finished. {@link Uploader} starts its background
 * thread with the first upload, and calls it directly for {@code removeExpired}.
 */
public final class ExpirySweeper {
    private static final long LONGEST_PAUSE = TimeUnit.MINUTES.toMillis(15);

    private final UploadStore store;
    private final UploadSettings.Chunks settings;
    private final Set<String> configured;

    /** Folders that were written to, or had something left, since the latest sweep. */
    private final Set<String> pending = ConcurrentHashMap.newKeySet();

    private @Nullable ScheduledExecutorService timer;

    public ExpirySweeper(UploadStore store, UploadSettings.Chunks settings, Collection<String> configured) {
        this.store = store;
        this.settings = settings;
        this.configured = Set.copyOf(configured);
    }

    public synchronized void watch(String folder) {
        pending.add(folder);
        if (timer == null) {
            pending.addAll(configured);
            CustomizableThreadFactory threads = new CustomizableThreadFactory("luminova-upload-sweeper-");
            threads.setDaemon(true);
            timer = Executors.newSingleThreadScheduledExecutor(threads);
            long pause = Math.min(settings.expireAfter().toMillis(), LONGEST_PAUSE);
            var unused = timer.scheduleWithFixedDelay(
                    this::sweepPending, Math.min(pause, 60_000), pause, TimeUnit.MILLISECONDS);
        }
    }

    /** Sweeps every folder, and only then throws the first failure. */
    public void sweepAll() throws IOException {
        Set<String> folders = new TreeSet<>(configured);
        folders.addAll(pending);
        IOException failure = null;
        for (String folder : folders) {
            try {
                sweep(folder);
            } catch (IOException e) {
                if (failure == null) {
                    failure = e;
                } else {
                    LogFactory.getLog(Uploader.class).warn("Could not remove expired uploads from " + folder, e);
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void sweepPending() {
        for (String folder : List.copyOf(pending)) {
            pending.remove(folder);
            boolean remains = true;
            try {
                remains = sweep(folder);
            } catch (IOException | RuntimeException e) {
                if (Thread.currentThread().isInterrupted()) {
                    return;
                }
                LogFactory.getLog(Uploader.class).warn("Could not remove expired uploads from " + folder, e);
            }
            if (remains) {
                pending.add(folder);
            }
        }
    }

    private boolean sweep(String folder) throws IOException {
        boolean chunksRemain = ChunkArea.of(store, folder, settings).removeExpired();
        return store.removeLeftovers(folder, Instant.now().minus(settings.expireAfter())) || chunksRemain;
    }

    public synchronized void stop() {
        if (timer != null) {
            timer.shutdownNow();
        }
    }
}
