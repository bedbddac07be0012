package io.luminova.upload.resumable;

import static io.luminova.upload.UploadedFile.UPLOAD_ERR_CANT_WRITE;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_OK;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_PARTIAL;

import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.intake.FilePlacer;
import io.luminova.upload.intake.FileRules;
import io.luminova.upload.intake.Receipt;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.ledger.ChunkChecksum;
import io.luminova.upload.ledger.ChunkLedger;
import io.luminova.upload.ledger.ChunkLedger.ChunkDigest;
import io.luminova.upload.ledger.ChunkLedger.UploadOutcome;
import io.luminova.upload.ledger.JoinedChunksInputStream.DamagedPartException;
import io.luminova.upload.mime.TypeRegistry;
import io.luminova.upload.resumable.ChunkArea.SavedLedger;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds the lock of one upload, and has the steps that all protocols share: to add a chunk, to store the file, to
 * refuse it. The receivers, the probe and tus open one whenever they look at an upload.
 */
final class LockedUpload implements Closeable {
    /** Takes part in the completion of an upload. */
    interface CompletionListener {
        CompletionListener NONE = new CompletionListener() {};

        /** Sees a file that keeps its rules, and may still refuse it with an {@link UploadFailure}. */
        default void beforeStoring(String name, Content content) throws IOException {}

        default void stored(Receipt result) {}
    }

    private final ChunkArea area;
    private final String key;
    private final FileRules rules;
    private final String folder;
    private final UploadStore.Lock lock;
    private final HeldChunks held;
    private @Nullable SavedLedger open;
    private @Nullable SavedLedger done;
    private boolean ended;

    private LockedUpload(ChunkArea area, String key, FileRules rules) throws IOException {
        this.area = area;
        this.key = key;
        this.rules = rules;
        folder = rules.config().uploadPath();
        lock = area.lock(key);
        held = new HeldChunks(area, key, lock, rules.config().chunkLength());
    }

    static LockedUpload acquire(ChunkArea area, String key, FileRules rules) throws IOException {
        LockedUpload upload = new LockedUpload(area, key, rules);
        try {
            upload.load();
            return upload;
        } catch (IOException | RuntimeException e) {
            upload.close();
            throw e;
        }
    }

    private void load() throws IOException {
        done = area.findDone(key);
        open = area.findOpen(key);
        if (open != null
                && done != null
                && open.ledger().prefix().equals(done.ledger().prefix())) {
            // The process died while it cleared up after this upload.
            discard();
        }
    }

    /** The unfinished upload, as it was when the lock was taken. */
    @Nullable
    ChunkLedger open() {
        return open == null ? null : open.ledger();
    }

    /** The upload that last ended under this key. */
    @Nullable
    ChunkLedger done() {
        return done == null ? null : done.ledger();
    }

    Instant expires() {
        return Objects.requireNonNull(open).modified().plus(area.limits().expireAfter());
    }

    /** Whether the upload was stored or refused under this lock. */
    boolean hasEnded() {
        return ended;
    }

    /** Drops the unfinished upload. */
    void discard() throws IOException {
        if (open != null) {
            area.discard(key, open.ledger().parts().keySet());
            open = null;
        }
    }

    /** Drops the record of the upload that has ended. Its file stays. */
    void forget() throws IOException {
        if (done != null) {
            area.deleteDone(key);
            done = null;
        }
    }

    /** Puts a ledger with fewer chunks in the place of another. */
    ChunkLedger shrink(ChunkLedger before, ChunkLedger after) throws IOException {
        area.save(key, after);
        Set<Integer> stale = new HashSet<>(before.parts().keySet());
        stale.removeAll(after.parts().keySet());
        area.deleteParts(key, stale);
        return after;
    }

    /** Writes a chunk, or notes that one which is held came again. A broken rule ends the upload. */
    ChunkLedger add(ChunkLedger ledger, int index, Content content, String name, @Nullable String type)
            throws IOException {
        ChunkDigest earlier = ledger.parts().get(index);
        try {
            rules.checkNotTooLarge(name, ledger.size() + (earlier == null ? content.size() : 0));
            if (index == 0 && content.size() >= TypeRegistry.HEAD) {
                rules.checkType(name, type, content);
            }
        } catch (UploadFailure e) {
            throw refuse(ledger, index, e);
        }
        ChunkLedger added = earlier == null ? held.write(ledger, index, content) : ledger.with(index, earlier);
        // A full ledger keeps its time, which tells a retry which files are younger than the first attempt.
        if (!ledger.isFull()) {
            area.saveArrival(key, ledger, added, index);
        }
        return added;
    }

    /**
     * Checks a full upload and stores its file. The upload ends only after the listener has returned, so one that fails
     * is told again by the next attempt.
     */
    Receipt complete(ChunkLedger full, int index, String wantedName, @Nullable String type, CompletionListener listener)
            throws IOException {
        ChunkLedger ledger = full;
        Receipt result;
        try {
            String checked = rules.check(wantedName, type, held.whole(ledger));
            listener.beforeStoring(checked, held.whole(ledger));
            String name = rules.storedName(checked, ledger.prefix() + key);
            String stored = storedEarlier(name, ledger);
            FilePlacer placer = new FilePlacer(area.store(), rules.config());
            if (stored == null) {
                ledger = held.gather(ledger);
                stored = placer.put(name, held.whole(ledger), ledger.prefix());
            }
            result = placer.finish(stored, ledger.size()).sentAs(wantedName, rules.isRandom());
        } catch (DamagedPartException e) {
            area.save(key, ledger.without(e.index));
            throw new UploadFailure(
                    UPLOAD_ERR_PARTIAL,
                    ledger.sequence() == null
                            ? "Chunk " + e.index + " of " + wantedName + " was damaged in the store. Send it again."
                            : wantedName + " was damaged in the store. Send it again from byte "
                                    + ledger.offset(e.index) + ".",
                    e);
        } catch (UploadFailure e) {
            throw refuse(ledger, index, e);
        }
        listener.stored(result);
        end(ledger, new UploadOutcome(index, UPLOAD_ERR_OK, result.name()));
        return result;
    }

    /** Ends the upload with this error, unless it is a failure of the store, which may pass. */
    UploadFailure refuse(ChunkLedger ledger, int index, UploadFailure error) throws IOException {
        if (error.getCode() != UPLOAD_ERR_CANT_WRITE) {
            end(ledger, new UploadOutcome(index, error.getCode(), error.getMessage()));
        }
        return error;
    }

    private void end(ChunkLedger ledger, UploadOutcome outcome) throws IOException {
        area.end(key, ledger.ended(outcome));
        ended = true;
    }

    /**
     * The answer for an upload that has ended, or null if none has, or its file has since been deleted or replaced.
     *
     * @throws UploadFailure if the upload was refused
     */
    @Nullable
    Receipt repeat() throws IOException {
        if (done == null) {
            return null;
        }
        ChunkLedger ledger = done.ledger();
        UploadOutcome outcome = Objects.requireNonNull(ledger.outcome());
        if (outcome.code() != UPLOAD_ERR_OK) {
            throw new UploadFailure(outcome.code(), outcome.text());
        }
        StoredFile file = find(outcome.text(), ledger);
        // A file that is older than the record is the one that it speaks of, and need not be read.
        return file != null && (file.modified().isBefore(done.modified()) || hasContent(file, ledger))
                ? Receipt.repeated(file.name(), file.size(), area.store().location(folder, file.name()))
                        .sentAs(ledger.name(), rules.isRandom())
                : null;
    }

    /** An earlier attempt may have died between storing the file and noting that it had. */
    private @Nullable String storedEarlier(String name, ChunkLedger ledger) throws IOException {
        if (open == null || !open.ledger().isFull() || !open.ledger().prefix().equals(ledger.prefix())) {
            return null;
        }
        Instant since = held.earliestStoredTime(open);
        for (String candidate : List.of(FileNames.prefixed(ledger.prefix(), name), name)) {
            StoredFile file = find(candidate, ledger);
            if (file != null && !file.modified().isBefore(since) && hasContent(file, ledger)) {
                return candidate;
            }
        }
        return null;
    }

    private @Nullable StoredFile find(String name, ChunkLedger ledger) throws IOException {
        return area.store()
                .find(folder, name)
                .filter(file -> file.size() == ledger.size())
                .orElse(null);
    }

    private boolean hasContent(StoredFile file, ChunkLedger ledger) throws IOException {
        try (InputStream in = area.store().open(folder, file.name())) {
            for (int index = 0; index < ledger.parts().size(); index++) {
                ChunkDigest expected = ledger.part(index);
                if (!expected.equals(ChunkChecksum.measure(in, expected.size()))) {
                    return false;
                }
            }
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
