package io.luminova.upload.resumable;

import static io.luminova.upload.UploadedFile.UPLOAD_ERR_OK;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_PARTIAL;
import static io.luminova.upload.UploadedFile.UPLOAD_ERR_SKIPPED;

import io.luminova.upload.IfExists;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.intake.FileRules;
import io.luminova.upload.intake.Receipt;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.io.Sizes;
import io.luminova.upload.ledger.ChunkChecksum;
import io.luminova.upload.ledger.ChunkLedger;
import io.luminova.upload.ledger.ChunkLedger.ChunkDigest;
import io.luminova.upload.ledger.ChunkLedger.UploadOutcome;
import io.luminova.upload.protocol.ChunkClaim.IdKind;
import io.luminova.upload.protocol.ChunkClaim.Numbered;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes in one numbered chunk, and stores the file if that was the last one missing. {@link ChunkDispatcher} makes one
 * for each such request.
 */
final class NumberedChunkReceiver {
    private final ChunkArea area;
    private final IncomingChunk file;
    private final ChunkSender sender;
    private final Numbered chunk;
    private final FileRules rules;
    private final String key;
    private final ChunkTrail trail;
    private final Content content;
    private @Nullable ChunkDigest part;

    NumberedChunkReceiver(ChunkArea area, IncomingChunk file, ChunkSender sender, Numbered chunk) throws IOException {
        if (chunk.index() < 0 || chunk.index() >= chunk.total()) {
            throw UploadFailure.badChunk("Chunk " + chunk.index() + " of " + chunk.total()
                    + " cannot exist: chunks count from 0 to one below their total.");
        }
        area.checkCount(file.getName(), chunk.total());
        this.area = area;
        this.file = file;
        this.sender = sender;
        this.chunk = chunk;
        rules = file.rules();
        key = area.key(sender);
        trail = new ChunkTrail(area, sender, chunk);
        content = file.content();
    }

    Receipt receive() throws IOException {
        rules.checkName(file.wantedName());
        rules.checkNotTooLarge(file.wantedName(), chunk.leastSize());
        try (LockedUpload upload = LockedUpload.acquire(area, key, rules)) {
            try {
                Receipt echo = echo(upload);
                return echo != null ? echo : take(upload);
            } finally {
                if (upload.hasEnded()) {
                    trail.remove();
                }
            }
        }
    }

    private Receipt take(LockedUpload upload) throws IOException {
        ChunkLedger before = ledgerFor(upload);
        String name = name(before);
        ChunkLedger ledger = upload.add(before, chunk.index(), content, name, file.getType());
        if (!ledger.isFull()) {
            return Receipt.waiting(name, ledger.size(), ledger.parts().size(), ledger.total());
        }
        if (ledger.fileSize() >= 0 && ledger.fileSize() != ledger.size() && !mayBeConverted(ledger, name)) {
            String message = "The chunks of %s add up to %s, but the file was said to have %s."
                    .formatted(name, Sizes.format(ledger.size()), Sizes.format(ledger.fileSize()));
            throw upload.refuse(ledger, chunk.index(), new UploadFailure(UPLOAD_ERR_PARTIAL, message));
        }
        return upload.complete(ledger, chunk.index(), name, file.getType(), LockedUpload.CompletionListener.NONE);
    }

    /**
     * Whether the sender may have converted the file after it took the size. Too few bytes in just the number of chunks
     * that the size needs are a file cut short, unless it is an image, which Dropzone resizes by itself.
     */
    private boolean mayBeConverted(ChunkLedger ledger, String name) {
        if (!isCutEvenly(ledger)) {
            return false;
        }
        boolean lacksOnlyItsEnd =
                ledger.size() < ledger.fileSize() && ledger.fileSize() <= ledger.total() * chunk.chunkSize();
        return !lacksOnlyItsEnd
                || rules.types()
                        .findType(FileNames.extension(name))
                        .filter(type -> type.startsWith("image/"))
                        .isPresent();
    }

    private boolean isCutEvenly(ChunkLedger ledger) {
        int last = ledger.total() - 1;
        long rest = ledger.part(last).size();
        return rest > 0
                && rest <= chunk.chunkSize()
                && IntStream.range(0, last).allMatch(index -> ledger.part(index).size() == chunk.chunkSize());
    }

    /** Reads the chunk for its checksum, so ask only about one that may have come before. */
    private boolean isHeldBy(ChunkLedger ledger) throws IOException {
        if (part == null) {
            part = ChunkChecksum.measure(content.source(), content.size());
        }
        return part.equals(ledger.parts().get(chunk.index()));
    }

    /** The answer to a chunk of the upload that has ended, or null if it belongs to a new one under the same key. */
    private @Nullable Receipt echo(LockedUpload upload) throws IOException {
        ChunkLedger done = upload.done();
        if (done == null || !done.describes(chunk) || !isEcho(done, upload.open())) {
            return null;
        }
        Receipt repeat = upload.repeat();
        if (chunk.identity() == IdKind.NAME) {
            if (repeat == null && chunk.index() > 0) {
                // If this chunk began a new upload, it would end up in the next file of this name.
                throw UploadFailure.sendAgain(name(done) + " is no longer in the store.");
            }
        } else if (repeat == null) {
            upload.forget();
        } else if (!done.resent().contains(chunk.index())) {
            area.save(key, done.with(chunk.index(), done.part(chunk.index())));
        }
        return repeat;
    }

    private boolean isEcho(ChunkLedger done, @Nullable ChunkLedger open) throws IOException {
        UploadOutcome outcome = Objects.requireNonNull(done.outcome());
        boolean endedIt = chunk.index() == outcome.index();
        if (outcome.code() != UPLOAD_ERR_OK) {
            return open == null && (chunk.index() != 0 || (outcome.code() == UPLOAD_ERR_SKIPPED && isSkipped()));
        }
        if (!isHeldBy(done)) {
            return false;
        }
        if (open != null) {
            // A late copy of the old file's last chunk must not become part of the new file. The new file's own last
            // chunk is told from it by coming after all the others.
            return chunk.identity() != IdKind.NAME_AND_SIZE
                    && endedIt
                    && open.parts().size() < chunk.index();
        }
        return switch (chunk.identity()) {
            case UNIQUE -> true;
            case NAME -> endedIt || chunk.index() > 0;
            case NAME_AND_SIZE -> endedIt;
        };
    }

    /** Some clients repeat a chunk that got a 409, and would take the start of a new upload for a success. */
    private boolean isSkipped() throws IOException {
        return rules.config().ifExisted() == IfExists.SKIP
                && area.store()
                        .find(rules.config().uploadPath(), file.wantedName())
                        .isPresent();
    }

    private ChunkLedger ledgerFor(LockedUpload upload) throws IOException {
        ChunkLedger ledger = upload.open();
        if (ledger == null) {
            return begin(upload);
        }
        if (ledger.describes(chunk) && (!ledger.parts().containsKey(chunk.index()) || isHeldBy(ledger))) {
            return ledger;
        }
        if (chunk.identity() == IdKind.NAME_AND_SIZE) {
            // These chunks come in any order, so there is no telling which of those held belong to the new file.
            throw upload.refuse(ledger, chunk.index(), UploadFailure.mixedUp(name(ledger)));
        }
        if (!ledger.describes(chunk) && chunk.identity() == IdKind.UNIQUE && chunk.index() != 0) {
            throw UploadFailure.badChunk(
                    "Chunk %d of %d does not agree with the earlier chunks of %s on their total of %d or on the file's size."
                            .formatted(chunk.index(), chunk.total(), name(ledger), ledger.total()));
        }
        ChunkLedger restarted = upload.shrink(ledger, ledger.restartedAt(file.wantedName(), chunk));
        if (!ledger.describes(chunk)) {
            trail.leave();
        }
        return restarted;
    }

    private ChunkLedger begin(LockedUpload upload) throws IOException {
        ChunkLedger done = upload.done();
        if (done != null && done.describes(chunk) && done.resent().stream().anyMatch(this::mayPrecede)) {
            // That chunk was taken for the old file's, and its sender will not bring it again.
            throw upload.refuse(done, chunk.index(), UploadFailure.mixedUp(name(done)));
        }
        ChunkLedger ledger = ChunkLedger.open(file.wantedName(), chunk);
        try (UploadStore.Lock ignored = area.admit(sender)) {
            if (trail.isCutOff(content)) {
                throw UploadFailure.sendAgain("The earlier chunks of " + file.wantedName()
                        + " have expired, or came under another session or user.");
            }
            trail.leave();
            area.save(key, ledger);
        }
        return ledger;
    }

    private boolean mayPrecede(int index) {
        return chunk.identity() == IdKind.UNIQUE ? index < chunk.index() : index != chunk.index();
    }

    private String name(ChunkLedger ledger) {
        return file.wantedName().equals(FileNames.BLOB) ? ledger.name() : file.wantedName();
    }
}
