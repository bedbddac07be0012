package io.luminova.upload.resumable;

import io.luminova.text.Hashes;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.intake.FileRules;
import io.luminova.upload.intake.Receipt;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.BlockInputStream;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.io.Spool;
import io.luminova.upload.ledger.ChunkLedger;
import io.luminova.upload.ledger.ChunkLedger.UploadSequence;
import io.luminova.upload.protocol.TusMetadata;
import io.luminova.upload.resumable.LockedUpload.CompletionListener;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * Creates, extends, completes or deletes one tus upload in the store, as a {@link TusExchange} asks. A request's body
 * is taken in pieces, and the lock is held only while one is written, so a connection that hangs never holds up the one
 * that resumes.
 */
final class TusUpload {
    /**
     * How far an upload is.
     *
     * @param offset equals the length only if the file is in the store
     * @param expires null once it is
     */
    record TusProgress(
            long offset,
            long length,
            String metadata,
            @Nullable Instant expires) {}

    private final ChunkArea area;
    private final FileRules rules;
    private final String key;
    private final String principal;
    private final TusHooks hooks;

    TusUpload(ChunkArea area, FileRules rules, String key, ChunkSender sender, TusHooks hooks) {
        this.area = area;
        this.rules = rules;
        this.key = key;
        this.principal = sender.isPrincipal() ? Hashes.of(sender.owner()) : "";
        this.hooks = hooks;
    }

    TusProgress create(ChunkSender sender, String name, long length, String metadata) throws IOException {
        ChunkLedger ledger = ChunkLedger.open(name, length, UploadSequence.of(metadata, principal));
        Instant expires = expiresFromNow();
        try (UploadStore.Lock ignored = area.admit(sender)) {
            area.save(key, ledger);
        }
        return progress(ledger, expires);
    }

    /** A file of no bytes is complete with its creation, and never an unfinished upload. */
    TusProgress storeEmpty(String name, String metadata, InputStream body) throws IOException {
        ChunkLedger ledger = ChunkLedger.open(name, 0, UploadSequence.of(metadata, principal));
        if (body.read() >= 0) {
            throw tooLong(progress(ledger, null));
        }
        try (LockedUpload upload = lock()) {
            return complete(upload, ledger);
        }
    }

    /** The result, if the upload is this sender's and its file is still in the store. */
    Optional<Receipt> stored() throws IOException {
        try (LockedUpload upload = lock()) {
            ChunkLedger done = upload.done();
            if (done == null || !done.wasStored() || !isOwn(done)) {
                return Optional.empty();
            }
            return Optional.ofNullable(upload.repeat())
                    // The upload may have come through another route, whose rules were wider.
                    .filter(file -> rules.admits(file.name(), file.size()))
                    .map(file -> Receipt.stored(file.name(), file.size(), Objects.requireNonNull(file.location())))
                    .map(file -> withClientName(file, done));
        }
    }

    TusProgress progress() throws IOException {
        try (LockedUpload upload = lock()) {
            return progress(upload);
        }
    }

    /** Whether all bytes are held, and only storing them or telling the application has failed. */
    boolean awaitsRetry() throws IOException {
        try (LockedUpload upload = lock()) {
            ChunkLedger open = upload.open();
            return open != null && open.isFull();
        }
    }

    /** Keeps what arrives of a body, even if that breaks off. Its length is -1 if unknown. */
    TusProgress append(long offset, InputStream body, long bodyLength) throws IOException {
        TusProgress progress = progress();
        checkOffset(offset, progress);
        if (bodyLength > progress.length() - offset) {
            throw tooLong(progress);
        }
        // Half of the chunks that a file may have are left for requests that end in mid-piece.
        long piece = Math.max(
                rules.config().chunkLength(),
                2 * (progress.length() / area.limits().maxChunks() + 1));
        try (Spool spool = new Spool()) {
            for (boolean more = true; more && progress.expires() != null; ) {
                long left = progress.length() - progress.offset();
                // Asking for one byte more than the file has shows a body that is too long.
                long wanted = left <= piece ? left + 1 : piece;
                more = fill(spool, body, wanted);
                if (spool.size() > left) {
                    throw tooLong(progress);
                }
                if (spool.size() > 0) {
                    progress = write(
                            progress.offset(),
                            new Content(
                                    spool::open, spool.size(), rules.config().chunkLength()));
                }
            }
        }
        return progress;
    }

    /** A stored file stays, since the application has been told of it. */
    void terminate() throws IOException {
        try (LockedUpload upload = lock()) {
            own(upload);
            upload.discard();
            upload.forget();
        }
    }

    private TusProgress write(long offset, Content content) throws IOException {
        try (LockedUpload upload = lock()) {
            checkOffset(offset, progress(upload));
            ChunkLedger ledger = own(upload);
            Instant expires = expiresFromNow();
            if (!ledger.isFull()) {
                int index = ledger.parts().size();
                area.checkCount(ledger.name(), index + 1);
                ledger = upload.add(ledger, index, content, ledger.name(), type(ledger));
            }
            if (!ledger.isFull()) {
                return progress(ledger, expires);
            }
            return complete(upload, ledger);
        }
    }

    private TusProgress complete(LockedUpload upload, ChunkLedger ledger) throws IOException {
        Map<String, String> metadata = metadata(ledger);
        upload.complete(ledger, ledger.parts().size() - 1, ledger.name(), type(ledger), new CompletionListener() {
            @Override
            public void beforeStoring(String name, Content content) throws IOException {
                hooks.check().run(name, type(ledger), content, metadata);
            }

            @Override
            public void stored(Receipt result) {
                hooks.listener().accept(withClientName(result, ledger), metadata);
            }
        });
        return progress(ledger, null);
    }

    /** The ledger's name may be the application's. */
    private Receipt withClientName(Receipt result, ChunkLedger ledger) {
        return result.sentAs(FileNames.clean(TusMetadata.fileName(metadata(ledger))), rules.isRandom());
    }

    private static Map<String, String> metadata(ChunkLedger ledger) {
        return TusMetadata.read(sequence(ledger).metadata());
    }

    private static @Nullable String type(ChunkLedger ledger) {
        Map<String, String> metadata = metadata(ledger);
        return metadata.getOrDefault("filetype", metadata.get("type"));
    }

    /** Tells whether the body had as many bytes as were wanted. */
    private static boolean fill(Spool spool, InputStream body, long wanted) throws IOException {
        spool.clear();
        byte[] block = new byte[(int) Math.min(wanted, BlockInputStream.BLOCK)];
        while (spool.size() < wanted) {
            int count;
            try {
                count = body.read(block, 0, (int) Math.min(block.length, wanted - spool.size()));
            } catch (IOException brokeOff) {
                return false;
            }
            if (count < 0) {
                return false;
            }
            spool.append(block, count);
        }
        return true;
    }

    private TusProgress progress(LockedUpload upload) throws IOException {
        ChunkLedger ledger = own(upload);
        if (ledger.outcome() == null) {
            return progress(ledger, upload.expires());
        }
        if (!ledger.wasStored()) {
            throw new UploadFailure(
                    HttpStatus.GONE, ledger.outcome().code(), ledger.outcome().text(), null);
        }
        if (upload.repeat() == null) {
            throw unknown();
        }
        return progress(ledger, null);
    }

    /** Clients take the full length for success. If storing failed, the last byte is asked for again, and retries it. */
    private static TusProgress progress(ChunkLedger ledger, @Nullable Instant expires) {
        long offset = expires == null ? ledger.size() : Math.min(ledger.size(), ledger.fileSize() - 1);
        return new TusProgress(offset, ledger.fileSize(), sequence(ledger).metadata(), expires);
    }

    private ChunkLedger own(LockedUpload upload) {
        ChunkLedger ledger = upload.open() != null ? upload.open() : upload.done();
        if (ledger == null || !isOwn(ledger)) {
            throw unknown();
        }
        return ledger;
    }

    private boolean isOwn(ChunkLedger ledger) {
        return List.of("", principal).contains(sequence(ledger).principal());
    }

    private LockedUpload lock() throws IOException {
        return LockedUpload.acquire(area, key, rules);
    }

    private Instant expiresFromNow() {
        return Instant.now().plus(area.limits().expireAfter());
    }

    private static UploadSequence sequence(ChunkLedger ledger) {
        return Objects.requireNonNull(ledger.sequence());
    }

    private static void checkOffset(long offset, TusProgress progress) {
        if (offset != progress.offset()) {
            throw UploadFailure.badChunk(
                    HttpStatus.CONFLICT, "The upload is at offset " + progress.offset() + ", not at " + offset + ".");
        }
    }

    private static UploadFailure tooLong(TusProgress progress) {
        return UploadFailure.badChunk(
                HttpStatus.CONTENT_TOO_LARGE, "The body goes beyond the Upload-Length of " + progress.length() + ".");
    }

    static UploadFailure unknown() {
        return UploadFailure.badChunk(
                HttpStatus.NOT_FOUND,
                "There is no such upload. It may have expired, or its file may have been deleted.");
    }
}
