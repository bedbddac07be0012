package io.luminova.upload.resumable;

import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.UploadStore.InPlaceWriter;
import io.luminova.upload.ledger.ChunkChecksum;
import io.luminova.upload.ledger.ChunkLayout;
import io.luminova.upload.ledger.ChunkLedger;
import io.luminova.upload.ledger.ChunkLedger.ChunkDigest;
import io.luminova.upload.ledger.JoinedChunksInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;

/**
 * Writes the chunks of one upload and reads them back as a file, for the {@link LockedUpload} that holds its lock. A
 * store that {@linkplain UploadStore#inPlaceWriter writes in place} gets each chunk at its place in the
 * {@linkplain ChunkLayout assembly}, which can become the stored file without a copy. Bytes are always written before
 * the ledger lists them.
 */
record HeldChunks(ChunkArea area, String key, UploadStore.Lock lock, int chunkLength) {
    /** How many chunks one may overtake. Some file systems fill the gap with zeros, so a sender must not choose it. */
    private static final int LEAD = 8;

    /** Writes a chunk that the ledger lacks, and returns the ledger that lists it. */
    ChunkLedger write(ChunkLedger ledger, int index, Content content) throws IOException {
        ChunkLayout next = placing(ledger, index, content.size());
        InPlaceWriter writer = writer();
        if (writer != null && next != null) {
            if (ledger.layout().placed().isEmpty()) {
                // An assembly that an earlier upload left may share its bytes with a stored file.
                area.store().delete(area.parts(), ChunkArea.assembly(key));
            }
            ChunkLedger wider = ledger.laidOut(next);
            return wider.with(index, writeAndSum(writer, wider.offset(index), content));
        }
        area.store().replace(area.parts(), ChunkArea.part(key, index), content);
        return ledger.with(index, ChunkChecksum.measure(content.source(), content.size()));
    }

    /** Sums the chunk up while the store reads it, which saves a second pass if the store reads it whole. */
    private ChunkDigest writeAndSum(InPlaceWriter writer, long offset, Content content) throws IOException {
        AtomicReference<ChunkChecksum> latest = new AtomicReference<>(new ChunkChecksum());
        InputStreamSource summed = () -> {
            ChunkChecksum checksum = new ChunkChecksum();
            latest.set(checksum);
            return checksum.watch(content.source().getInputStream());
        };
        writer.writeAt(
                area.parts(),
                ChunkArea.assembly(key),
                offset,
                new Content(summed, content.size(), content.chunkLength()));
        ChunkDigest part = Objects.requireNonNull(latest.get()).toDigest();
        return part.size() == content.size() ? part : ChunkChecksum.measure(content.source(), content.size());
    }

    private @Nullable InPlaceWriter writer() {
        return area.store().inPlaceWriter().orElse(null);
    }

    /** The layout that has the chunk in the assembly, or null if it has no place there. */
    private static @Nullable ChunkLayout placing(ChunkLedger ledger, int index, long size) {
        ChunkLayout layout = ledger.layout();
        if (ledger.sequence() != null) {
            return layout.sealed() ? null : layout.followedBy(index, ledger.size() + size == ledger.fileSize());
        }
        if (!layout.fits(index, size, ledger.total())) {
            return null;
        }
        ChunkLayout next = layout.with(index, size, ledger.total());
        return next.offset(index - LEAD) <= ledger.size() ? next : null;
    }

    /** Moves the parts of a full upload into its assembly, if every one of them fits there. */
    ChunkLedger gather(ChunkLedger ledger) throws IOException {
        ChunkLayout before = ledger.layout();
        int total = ledger.total();
        InPlaceWriter writer = writer();
        if (writer == null
                || ledger.sequence() != null
                || before.placed().isEmpty()
                || !IntStream.range(0, total)
                        .allMatch(index -> before.fits(index, ledger.part(index).size(), total))) {
            return ledger;
        }
        Set<Integer> moved = new HashSet<>();
        ChunkLayout layout = before;
        for (int index = 0; index < total; index++) {
            if (!before.placed().contains(index)) {
                ChunkDigest part = ledger.part(index);
                Content content = new Content(read(ledger, index, index + 1), part.size(), chunkLength);
                writer.writeAt(area.parts(), ChunkArea.assembly(key), before.offset(index), content);
                layout = layout.with(index, part.size(), total);
                moved.add(index);
            }
        }
        ChunkLedger gathered = ledger.laidOut(layout);
        area.save(key, gathered);
        area.deleteParts(key, moved);
        return gathered;
    }

    /** The file of a full upload. Reading it checks every chunk. */
    Content whole(ChunkLedger ledger) {
        Content checked = new Content(read(ledger, 0, ledger.parts().size()), ledger.size(), chunkLength);
        InPlaceWriter writer = writer();
        return writer != null && ledger.isAssembled()
                ? writer.finished(area.parts(), ChunkArea.assembly(key), checked)
                : checked;
    }

    /** The earliest time that a file made from this full ledger can show. One that was not copied has the assembly's. */
    Instant earliestStoredTime(ChunkArea.SavedLedger full) throws IOException {
        if (!full.ledger().isAssembled()) {
            return full.modified();
        }
        return area.store()
                .find(area.parts(), ChunkArea.assembly(key))
                .map(StoredFile::modified)
                .orElse(full.modified());
    }

    private InputStreamSource read(ChunkLedger ledger, int from, int to) {
        return () -> new JoinedChunksInputStream(ledger, from, to, index -> open(ledger, index));
    }

    private InputStream open(ChunkLedger ledger, int index) throws IOException {
        lock.check();
        if (!ledger.layout().placed().contains(index)) {
            return area.store().open(area.parts(), ChunkArea.part(key, index));
        }
        InputStream assembly = area.store().open(area.parts(), ChunkArea.assembly(key));
        try {
            assembly.skipNBytes(ledger.offset(index));
            return assembly;
        } catch (IOException e) {
            assembly.close();
            throw e;
        }
    }
}
