package io.luminova.upload.resumable;

import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.intake.FileRules;
import io.luminova.upload.intake.Receipt;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.Sizes;
import io.luminova.upload.ledger.ChunkChecksum;
import io.luminova.upload.ledger.ChunkLedger;
import io.luminova.upload.ledger.ChunkLedger.UploadSequence;
import io.luminova.upload.protocol.ChunkClaim.Ranged;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes in a chunk that is known by its offset, and stores the file if it is the last. {@link ChunkDispatcher} makes
 * one for each such request.
 */
final class RangeChunkReceiver {
    private final ChunkArea area;
    private final IncomingChunk file;
    private final ChunkSender sender;
    private final Ranged range;
    private final FileRules rules;
    private final String name;
    private final Content content;

    RangeChunkReceiver(ChunkArea area, IncomingChunk file, ChunkSender sender, Ranged range) throws IOException {
        this.area = area;
        this.file = file;
        this.sender = sender;
        this.range = range;
        rules = file.rules();
        name = file.wantedName();
        rules.checkName(name);
        rules.checkNotTooLarge(name, range.fileSize());
        content = file.content();
    }

    Receipt receive() throws IOException {
        long end = range.start() + content.size();
        if (content.size() == 0
                || end > range.fileSize()
                || (range.length() >= 0 && range.length() != content.size())) {
            throw UploadFailure.badChunk("The chunk of %s has %s, which does not fit its range or the file's size."
                    .formatted(name, Sizes.format(content.size())));
        }
        try (LockedUpload upload = LockedUpload.acquire(area, area.key(sender), rules)) {
            Receipt echo = echo(upload, end);
            if (echo != null) {
                return echo;
            }
            ChunkLedger before = ledgerFor(upload);
            int index = before.indexAt(range.start());
            area.checkCount(name, index + 1);
            ChunkLedger ledger = upload.add(before, index, content, name, file.getType());
            // Chunks that an abandoned upload left count only once this sender has brought them too.
            if (end < range.fileSize()) {
                long chunksLeft = (range.fileSize() - end - 1) / content.size() + 1;
                return Receipt.waitingForBytes(
                        name, end, range.fileSize(), (int) Math.min(chunksLeft, Integer.MAX_VALUE));
            }
            return upload.complete(ledger, index, name, file.getType(), LockedUpload.CompletionListener.NONE);
        }
    }

    /** The answer to a chunk of the upload that has ended. A first chunk begins a new one, unless it is the only one. */
    private @Nullable Receipt echo(LockedUpload upload, long end) throws IOException {
        ChunkLedger done = upload.done();
        if (done == null || upload.open() != null) {
            return null;
        }
        boolean echo =
                done.wasStored() ? (range.start() > 0 || end == range.fileSize()) && isHeldBy(done) : range.start() > 0;
        return echo ? upload.repeat() : null;
    }

    private boolean isHeldBy(ChunkLedger ledger) throws IOException {
        return ChunkChecksum.measure(content.source(), content.size())
                .equals(ledger.parts().get(ledger.indexAt(range.start())));
    }

    private ChunkLedger ledgerFor(LockedUpload upload) throws IOException {
        ChunkLedger ledger = upload.open();
        if (ledger == null) {
            return begin();
        }
        int index = ledger.indexAt(range.start());
        if (index < 0) {
            throw UploadFailure.badChunk(
                    "The chunk of %s starts at byte %d, but byte %d is next. Send the chunks in order."
                            .formatted(name, range.start(), ledger.size()));
        }
        if (!ledger.parts().containsKey(index) || isHeldBy(ledger)) {
            return ledger;
        }
        // Another file has taken the upload's place. It shares the earlier chunks only if it has sent them.
        if (!IntStream.range(0, index).allMatch(ledger.resent()::contains)) {
            throw upload.refuse(ledger, index, UploadFailure.mixedUp(name));
        }
        return upload.shrink(ledger, ledger.cutAt(index));
    }

    private ChunkLedger begin() throws IOException {
        if (range.start() > 0) {
            throw UploadFailure.sendAgain("The first " + Sizes.format(range.start()) + " of " + name
                    + " were not sent, have expired, or came under another session or user.");
        }
        ChunkLedger ledger = ChunkLedger.open(name, range.fileSize(), UploadSequence.of("", ""));
        try (UploadStore.Lock ignored = area.admit(sender)) {
            area.save(area.key(sender), ledger);
        }
        return ledger;
    }
}
