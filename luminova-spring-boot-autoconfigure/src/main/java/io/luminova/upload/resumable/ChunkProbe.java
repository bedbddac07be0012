package io.luminova.upload.resumable;

import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.intake.FileRules;
import io.luminova.upload.intake.Receipt;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.ledger.ChunkLedger;
import io.luminova.upload.protocol.ChunkClaim;
import io.luminova.upload.protocol.ChunkClaim.Numbered;
import io.luminova.upload.protocol.ChunkClaim.Ranged;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/**
 * Tells a resuming client which chunks the server already has, when {@link ChunkDispatcher} gets such a question. In
 * doubt it says no: that only has a chunk sent again, while a wrong yes would leave the file incomplete.
 */
record ChunkProbe(ChunkArea area, FileRules rules, ChunkSender sender) {
    boolean holds(Numbered chunk) throws IOException {
        String key = area.key(sender);
        try (LockedUpload upload = LockedUpload.acquire(area, key, rules)) {
            ChunkLedger done = upload.done();
            // A client asks before it sends, so this is a new upload, and perhaps of an edited file.
            if (done != null && (done.wasStored() || (chunk.index() == 0 && upload.open() == null))) {
                upload.discard();
                upload.forget();
            }
            ChunkLedger open = upload.open();
            if (open == null
                    && chunk.index() == 0
                    && !new ChunkTrail(area, sender, chunk).keys().isEmpty()) {
                // The client starts over, so a chunk that overtakes the first must not be refused as cut off.
                try (UploadStore.Lock ignored = area.admit(sender)) {
                    new ChunkTrail(area, sender, chunk).leave();
                    area.save(key, ChunkLedger.open(FileNames.clean(chunk.name()), chunk));
                }
            }
            // An upload that has every chunk still asks for one, since only a request with a chunk stores the file.
            return open != null && !open.isFull() && open.parts().containsKey(chunk.index());
        }
    }

    /**
     * The result of a file that is stored.
     *
     * @throws UploadFailure with the status 308 and the header {@code Range} if bytes are missing
     */
    Receipt progress(Ranged question) throws IOException {
        try (LockedUpload upload = LockedUpload.acquire(area, area.key(sender), rules)) {
            ChunkLedger open = upload.open();
            ChunkLedger done = upload.done();
            // Without a unique id, the stored file may be an older one of the same name.
            if (open == null && done != null && done.wasStored() && question.identity() == ChunkClaim.IdKind.UNIQUE) {
                Receipt stored = upload.repeat();
                if (stored != null) {
                    return stored;
                }
            }
            long held =
                    open == null ? 0 : open.isFull() ? open.offset(open.parts().size() - 1) : open.size();
            UploadFailure unfinished = new UploadFailure(
                    HttpStatus.PERMANENT_REDIRECT,
                    UploadedFile.UPLOAD_ERR_PARTIAL,
                    "Send " + FileNames.clean(question.name()) + " from byte " + held + " on.",
                    null);
            if (held > 0) {
                unfinished.getHeaders().set(HttpHeaders.RANGE, "bytes=0-" + (held - 1));
            }
            throw unfinished;
        }
    }
}
