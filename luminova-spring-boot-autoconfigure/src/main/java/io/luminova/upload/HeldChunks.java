package io.luminova.upload;

import io.luminova.upload.ChunkLedger.Part;
import io.luminova.upload.UploadStore.Content;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;

/**
 * The bytes of one upload, whose lock is held. A local store gets each chunk at its place in the {@linkplain ChunkLayout
 * assembly}, which then becomes the stored file without a copy. Bytes are always written before the ledger lists them.
 */
record HeldChunks(ChunkArea area, String key, UploadStore.Lock lock, int chunkLength) {
    /** How many chunks one may overtake. Some file systems fill the gap with zeros, so a sender must not choose it. */
    private static final int LEAD = 8;

    /** Writes a chunk that the ledger lacks, and returns the ledger that lists it. */
    ChunkLedger write(ChunkLedger ledger, int index, Content content) throws IOException {
        ChunkLayout next = placing(ledger, index, content.size());
        if (area.store() instanceof LocalUploadStore local && next != null) {
            if (ledger.layout().placed().isEmpty()) {
                // One that an earlier upload left may share its bytes with a stored file.
                local.delete(area.parts(), ChunkArea.assembly(key));
            }
            ChunkLedger wider = ledger.laidOut(next);
            return wider.with(
                    index, local.writeAt(area.parts(), ChunkArea.assembly(key), wider.offset(index), content));
        }
        area.store().replace(area.parts(), ChunkArea.part(key, index), content);
        return ledger.with(index, Tally.measure(content));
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
        if (!(area.store() instanceof LocalUploadStore local)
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
                Part part = ledger.part(index);
                Content content = new Content(read(ledger, index, index + 1), part.size(), chunkLength);
                local.writeAt(area.parts(), ChunkArea.assembly(key), before.offset(index), content);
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
        InputStreamSource checked = read(ledger, 0, ledger.parts().size());
        return new Content(
                ledger.isAssembled()
                        ? new LocalUploadStore.Finished(area.parts(), ChunkArea.assembly(key), checked)
                        : checked,
                ledger.size(),
                chunkLength);
    }

    /** The earliest time that a file made from this full ledger can show. One that was not copied has the assembly's. */
    Instant earliestStoredTime(ChunkArea.Saved full) throws IOException {
        if (!full.ledger().isAssembled()) {
            return full.modified();
        }
        return area.store()
                .find(area.parts(), ChunkArea.assembly(key))
                .map(StoredFile::modified)
                .orElse(full.modified());
    }

    private InputStreamSource read(ChunkLedger ledger, int from, int to) {
        return () -> new JoinedParts(ledger, from, to, index -> open(ledger, index));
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
