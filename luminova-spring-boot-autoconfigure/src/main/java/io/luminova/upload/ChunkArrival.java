package io.luminova.upload;

import static io.luminova.upload.UploadedFile.UPLOAD_ERR_CANT_WRITE;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_OK;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_PARTIAL;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_TOO_MANY;

import io.luminova.upload.ChunkArea.Saved;
import io.luminova.upload.ChunkLedger.Outcome;
import io.luminova.upload.ChunkLedger.Part;
import io.luminova.upload.JoinedParts.DamagedPartException;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.io.Sizes;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes in one chunk, and stores the file if that was the last one missing. */
final class ChunkArrival {
    private final UploadStore store;
    private final UploadSettings.Chunks limits;
    private final UploadedFile file;
    private final Chunk chunk;
    private final FileRules rules;
    private final String folder;
    private final ChunkArea area;
    private final String key;
    private final Content content;
    private @Nullable Part part;

    ChunkArrival(UploadStore store, UploadSettings.Chunks limits, UploadedFile file, Chunk chunk) throws IOException {
        if (chunk.total() > limits.maxChunks()) {
            throw Chunk.refused(
                    "%s has %d chunks, and the limit is %d (luminova.upload.chunks.max-chunks). Send larger chunks."
                            .formatted(file.getName(), chunk.total(), limits.maxChunks()));
        }
        this.store = store;
        this.limits = limits;
        this.file = file;
        this.chunk = chunk;
        rules = file.rules();
        folder = rules.config().uploadPath();
        area = ChunkArea.of(store, folder, limits);
        // An area inside the upload path stays valid wherever an instance has mounted that path.
        key = chunk.key(limits.path() == null ? "" : folder);
        content = file.payload().content();
    }

    UploadResult receive() throws IOException {
        rules.checkName(file.wantedName());
        rules.checkNotTooLarge(file.wantedName(), chunk.fileSize());
        try (UploadStore.Lock lock = area.lock(key)) {
            Saved done = area.findDone(key);
            Saved saved = area.findOpen(key);
            if (saved != null
                    && done != null
                    && saved.ledger().prefix().equals(done.ledger().prefix())) {
                // The process died while it cleared up after this upload.
                area.discard(key, saved.ledger().parts().keySet());
                saved = null;
            }
            if (done != null && isEcho(done.ledger(), saved == null ? null : saved.ledger())) {
                return echo(done.ledger());
            }
            return take(saved, new HeldChunks(area, key, lock, content.chunkLength()));
        }
    }

    private UploadResult take(@Nullable Saved saved, HeldChunks held) throws IOException {
        ChunkLedger ledger = ledgerFor(saved);
        boolean retry = ledger.parts().size() == ledger.total();
        try {
            ledger = add(ledger, retry, held);
            if (ledger.parts().size() < ledger.total()) {
                return UploadResult.waiting(
                        name(ledger), ledger.size(), ledger.parts().size(), ledger.total());
            }
            String name = checkWhole(ledger, held);
            String stored = retry && saved != null ? storedEarlier(name, ledger, held.earliestStoredTime(saved)) : null;
            Placement placement = new Placement(store, rules.config());
            if (stored == null) {
                ledger = held.gather(ledger);
                stored = placement.put(name, held.whole(ledger), ledger.prefix());
            }
            UploadResult result = placement.finish(stored, ledger.size());
            area.end(key, ledger.ended(new Outcome(chunk.index(), UPLOAD_ERR_OK, stored)));
            return result;
        } catch (DamagedPartException e) {
            area.save(key, ledger.without(e.index));
            throw new UploadException(
                    UPLOAD_ERR_PARTIAL,
                    "Chunk " + e.index + " of " + name(ledger) + " was damaged in the store. Send it again.",
                    e);
        } catch (UploadException e) {
            if (e.getCode() != UPLOAD_ERR_CANT_WRITE) {
                area.end(key, ledger.ended(new Outcome(chunk.index(), e.getCode(), e.getMessage())));
            }
            throw e;
        }
    }

    /** Only a chunk that may have come before is read for this alone. A new one is summed up as it is written. */
    private boolean isHeldBy(ChunkLedger ledger) throws IOException {
        if (part == null) {
            part = Tally.measure(content);
        }
        return part.equals(ledger.parts().get(chunk.index()));
    }

    /** Whether the chunk belongs to the upload that has ended, and not to a new one under the same key. */
    private boolean isEcho(ChunkLedger done, @Nullable ChunkLedger open) throws IOException {
        Outcome outcome = Objects.requireNonNull(done.outcome());
        if (!done.describes(chunk)) {
            return false;
        }
        if (outcome.code() != UPLOAD_ERR_OK) {
            return open == null && chunk.index() != 0;
        }
        if (!isHeldBy(done)) {
            return false;
        }
        boolean endedIt = chunk.index() == outcome.index();
        if (open != null) {
            // A late copy of the old file's last chunk must not become the new file's. That one comes when it is due.
            return endedIt && open.parts().size() < chunk.index();
        }
        if (chunk.byName() && chunk.index() == 0) {
            return endedIt && (chunk.total() > 1 || isStoredAs(outcome.text(), done, Instant.MIN));
        }
        return true;
    }

    private UploadResult echo(ChunkLedger done) {
        Outcome outcome = Objects.requireNonNull(done.outcome());
        if (outcome.code() != UPLOAD_ERR_OK) {
            throw new UploadException(outcome.code(), outcome.text());
        }
        return UploadResult.repeated(outcome.text(), done.size(), store.location(folder, outcome.text()));
    }

    private ChunkLedger ledgerFor(@Nullable Saved saved) throws IOException {
        if (saved == null) {
            return openLedger();
        }
        ChunkLedger ledger = saved.ledger();
        if (ledger.describes(chunk) && (!ledger.parts().containsKey(chunk.index()) || isHeldBy(ledger))) {
            return ledger;
        }
        if (!ledger.describes(chunk) && !chunk.byName() && chunk.index() != 0) {
            throw Chunk.refused(
                    "Chunk %d of %d does not agree with the earlier chunks of %s on their total of %d or on the file's size."
                            .formatted(chunk.index(), chunk.total(), name(ledger), ledger.total()));
        }
        ChunkLedger restarted = ledger.restartedAt(file.wantedName(), chunk);
        area.save(key, restarted);
        Set<Integer> stale = new HashSet<>(ledger.parts().keySet());
        stale.removeAll(restarted.parts().keySet());
        area.deleteParts(key, stale);
        return restarted;
    }

    private ChunkLedger openLedger() throws IOException {
        try (UploadStore.Lock ignored = area.lock("opening")) {
            List<String> keys = area.openKeys();
            String ownerKey = chunk.ownerKey();
            checkRoom(keys.size(), limits.maxOpen(), "max-open");
            if (!chunk.owner().isEmpty()) {
                checkRoom(
                        keys.stream()
                                .filter(other -> other.startsWith(ownerKey))
                                .count(),
                        limits.maxOpenPerUser(),
                        "max-open-per-user");
            }
            ChunkLedger ledger = ChunkLedger.open(file.wantedName(), chunk);
            area.save(key, ledger);
            return ledger;
        }
    }

    private static void checkRoom(long open, int limit, String property) {
        if (open >= limit) {
            throw new UploadException(
                    UPLOAD_ERR_TOO_MANY,
                    "Too many uploads are unfinished: the limit is %d (luminova.upload.chunks.%s)."
                            .formatted(limit, property));
        }
    }

    private ChunkLedger add(ChunkLedger ledger, boolean full, HeldChunks held) throws IOException {
        Part earlier = ledger.parts().get(chunk.index());
        rules.checkNotTooLarge(name(ledger), ledger.size() + (earlier == null ? content.size() : 0));
        if (chunk.index() == 0 && content.size() >= MimeTypes.HEAD) {
            rules.checkType(name(ledger), file.getType(), content);
        }
        ChunkLedger added =
                earlier == null ? held.write(ledger, chunk.index(), content) : ledger.with(chunk.index(), earlier);
        // A full ledger keeps its time, which tells a retry which files are younger than the first attempt.
        if (!full) {
            area.saveArrival(key, ledger, added, chunk.index());
        }
        return added;
    }

    /** Returns the name that the file is to have. */
    private String checkWhole(ChunkLedger ledger, HeldChunks held) throws IOException {
        if (ledger.fileSize() >= 0 && ledger.fileSize() != ledger.size()) {
            throw new UploadException(
                    UPLOAD_ERR_PARTIAL,
                    "The chunks of %s add up to %s, but the file was said to have %s."
                            .formatted(name(ledger), Sizes.format(ledger.size()), Sizes.format(ledger.fileSize())));
        }
        return rules.check(name(ledger), file.getType(), held.whole(ledger));
    }

    /** An earlier attempt may have died between storing the file and noting that it had. */
    private @Nullable String storedEarlier(String name, ChunkLedger ledger, Instant since) throws IOException {
        for (String candidate : List.of(FileNames.prefixed(ledger.prefix(), name), name)) {
            if (isStoredAs(candidate, ledger, since)) {
                return candidate;
            }
        }
        return null;
    }

    private boolean isStoredAs(String name, ChunkLedger ledger, Instant since) throws IOException {
        if (store.find(folder, name)
                .filter(found ->
                        found.size() == ledger.size() && !found.modified().isBefore(since))
                .isEmpty()) {
            return false;
        }
        try (InputStream in = store.open(folder, name)) {
            for (int index = 0; index < ledger.total(); index++) {
                Part expected = ledger.part(index);
                if (!expected.equals(Tally.measure(in, expected.size()))) {
                    return false;
                }
            }
            return true;
        }
    }

    private String name(ChunkLedger ledger) {
        return file.wantedName().equals(FileNames.BLOB) ? ledger.name() : file.wantedName();
    }
}
