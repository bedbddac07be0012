package io.luminova.upload.resumable;

import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.ledger.ChunkLedger;
import io.luminova.upload.ledger.LedgerFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * Reads and writes the files of unfinished uploads in a store, for every request of chunks or tus and for the
 * {@link ExpirySweeper}. {@code open/KEY} is the ledger of an unfinished upload, {@code parts/KEY-INDEX} one of its
 * chunks, {@code parts/KEY-all} its {@linkplain ChunkLayout assembly}, and {@code done/KEY} the ledger of one that has
 * ended. {@code trails} holds the {@link ChunkTrail}s. Whoever changes them holds the key's lock.
 *
 * @param scope tells the upload paths apart that share the area
 */
public record ChunkArea(UploadStore store, String root, String scope, UploadSettings.Chunks limits) {
    private static final int CHUNK_LENGTH = UploadConfig.builder().build().chunkLength();

    /** A ledger, and when it was last written. */
    record SavedLedger(ChunkLedger ledger, Instant modified) {}

    public static ChunkArea of(UploadStore store, String uploadPath, UploadSettings.Chunks settings) {
        String path = settings.path();
        // An area inside the upload path stays valid wherever an instance has mounted that path.
        return path == null
                ? new ChunkArea(store, uploadPath + "/.luminova", "", settings)
                : new ChunkArea(store, path + "/.luminova", uploadPath, settings);
    }

    String key(ChunkSender sender) {
        return sender.key(scope);
    }

    /** The key that the name of a part or trail starts with. */
    static String keyOf(String name) {
        return name.split("-", 2)[0];
    }

    UploadStore.Lock lock(String key) throws IOException {
        return store.lock(root, key);
    }

    @Nullable
    SavedLedger findOpen(String key) throws IOException {
        return read(open(), key);
    }

    @Nullable
    SavedLedger findDone(String key) throws IOException {
        return read(done(), key);
    }

    void checkCount(String name, int chunks) {
        if (chunks > limits.maxChunks()) {
            throw UploadFailure.badChunk(
                    "%s has %d chunks, and the limit is %d (luminova.upload.chunks.max-chunks). Send larger chunks."
                            .formatted(name, chunks, limits.maxChunks()));
        }
    }

    /** Checks that there is room for another upload, and keeps it until the lock is closed. */
    UploadStore.Lock admit(ChunkSender sender) throws IOException {
        UploadStore.Lock lock = lock("opening");
        try {
            List<String> keys = store.list(open()).stream()
                    .filter(file -> !file.name().startsWith(".") && !isExpired(file))
                    .map(StoredFile::name)
                    .toList();
            checkRoom(keys.size(), limits.maxOpen(), "max-open");
            if (!sender.owner().isEmpty()) {
                String ownerKey = sender.ownerKey();
                checkRoom(
                        keys.stream().filter(key -> key.startsWith(ownerKey)).count(),
                        limits.maxOpenPerUser(),
                        "max-open-per-user");
            }
            return lock;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private static void checkRoom(long open, int limit, String property) {
        if (open >= limit) {
            throw new UploadFailure(
                    UploadedFile.UPLOAD_ERR_TOO_MANY,
                    "Too many uploads are unfinished: the limit is %d (luminova.upload.chunks.%s)."
                            .formatted(limit, property));
        }
    }

    List<String> trails() throws IOException {
        return store.list(trailFolder()).stream().map(StoredFile::name).toList();
    }

    void leaveTrail(String name) throws IOException {
        store.replace(trailFolder(), name, new Content(InputStream::nullInputStream, 0, CHUNK_LENGTH));
    }

    void deleteTrail(String name) throws IOException {
        store.delete(trailFolder(), name);
    }

    void deleteDone(String key) throws IOException {
        store.delete(done(), key);
    }

    void save(String key, ChunkLedger ledger) throws IOException {
        byte[] json = LedgerFile.whole(ledger);
        Content content = new Content(() -> new ByteArrayInputStream(json), json.length, CHUNK_LENGTH);
        store.replace(ledger.outcome() == null ? open() : done(), key, content);
    }

    /** Saves a ledger that differs from the saved one by the arrival of a chunk. */
    void saveArrival(String key, ChunkLedger before, ChunkLedger after, int index) throws IOException {
        Optional<UploadStore.InPlaceWriter> writer = store.inPlaceWriter();
        // An entry cannot say that a chunk came again, or that it set the assembly's stride or sealed it.
        if (writer.isPresent()
                && !before.parts().containsKey(index)
                && before.layout().stride() == after.layout().stride()
                && before.layout().sealed() == after.layout().sealed()) {
            writer.get().append(open(), key, LedgerFile.entry(after, index));
        } else {
            save(key, after);
        }
    }

    /** Records the outcome before anything is removed, so that no moment shows an upload as never begun. */
    void end(String key, ChunkLedger ended) throws IOException {
        save(key, ended);
        discard(key, ended.parts().keySet());
    }

    void discard(String key, Set<Integer> indexes) throws IOException {
        store.delete(open(), key);
        deleteParts(key, indexes);
        store.delete(parts(), assembly(key));
    }

    static String part(String key, int index) {
        return key + "-" + index;
    }

    static String assembly(String key) {
        return key + "-all";
    }

    void deleteParts(String key, Set<Integer> indexes) throws IOException {
        for (int index : indexes) {
            store.delete(parts(), part(key, index));
        }
    }

    /** Removes what has expired, and tells whether anything is left that will expire later. */
    boolean removeExpired() throws IOException {
        boolean remains = false;
        Set<String> live = new HashSet<>();
        for (String folder : List.of(open(), done())) {
            for (StoredFile file : store.list(folder)) {
                if (!file.name().startsWith(".")
                        && !(isExpired(file) && removeIfAbandoned(folder, file.name(), file.name()))) {
                    remains = true;
                    if (folder.equals(open())) {
                        live.add(file.name());
                    }
                }
            }
        }
        for (StoredFile part : store.list(parts())) {
            String key = keyOf(part.name());
            if (!key.startsWith(".") && !live.contains(key)) {
                remains |= !(isExpired(part) && removeIfAbandoned(parts(), part.name(), key));
            }
        }
        Instant before = Instant.now().minus(limits.expireAfter());
        for (StoredFile trail : store.list(trailFolder())) {
            String key = keyOf(trail.name());
            if (!key.startsWith(".") && !live.contains(key)) {
                // A trail is kept twice as long as its upload, to recognize a chunk that comes after the upload
                // expired.
                boolean old = trail.modified().plus(limits.expireAfter()).isBefore(before);
                remains |= !(old && removeIfAbandoned(trailFolder(), trail.name(), key));
            }
        }
        for (String folder : List.of(root, open(), done(), parts(), trailFolder())) {
            remains |= store.removeLeftovers(folder, before);
        }
        return remains;
    }

    /** Looks again under the lock, since a chunk may have come after the listing. */
    private boolean removeIfAbandoned(String folder, String name, String key) throws IOException {
        try (UploadStore.Lock ignored = lock(key)) {
            if (isLive(folder, name) || (!name.equals(key) && isLive(open(), key))) {
                return false;
            }
            store.delete(folder, name);
            return true;
        }
    }

    private boolean isLive(String folder, String name) throws IOException {
        return store.find(folder, name).filter(file -> !isExpired(file)).isPresent();
    }

    private boolean isExpired(StoredFile file) {
        return file.modified().plus(limits.expireAfter()).isBefore(Instant.now());
    }

    private @Nullable SavedLedger read(String folder, String key) throws IOException {
        Optional<StoredFile> file = store.find(folder, key).filter(found -> !isExpired(found));
        if (file.isEmpty()) {
            return null;
        }
        byte[] bytes;
        try (InputStream in = store.open(folder, key)) {
            bytes = in.readAllBytes();
        } catch (NoSuchFileException endedMeanwhile) {
            return null;
        }
        try {
            return new SavedLedger(LedgerFile.read(bytes), file.get().modified());
        } catch (JacksonException e) {
            LogFactory.getLog(Uploader.class)
                    .warn(store.location(folder, key) + " is damaged, so its upload starts again", e);
            return null;
        }
    }

    private String open() {
        return root + "/open";
    }

    private String done() {
        return root + "/done";
    }

    private String trailFolder() {
        return root + "/trails";
    }

    String parts() {
        return root + "/parts";
    }
}
