package io.luminova.upload.resumable;

import io.luminova.text.Hashes;
import io.luminova.upload.UploadStore;
import io.luminova.upload.ledger.ChunkChecksum;
import io.luminova.upload.ledger.ChunkLedger.ChunkDigest;
import io.luminova.upload.protocol.ChunkClaim.IdKind;
import io.luminova.upload.protocol.ChunkClaim.Numbered;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Detects a numbered chunk whose earlier chunks have expired or came under another session. Without this, it would
 * begin an upload that never ends, with a success for every request. {@link NumberedChunkReceiver} asks it before it
 * begins an upload.
 *
 * <p>Each unfinished upload leaves an empty file {@code KEY-MARK-1-OWNER} that outlasts it if it expires. The mark is the
 * same under any owner, 1 is the format, and the owner is {@code user} for a principal and otherwise {@code guest}.
 */
record ChunkTrail(ChunkArea area, ChunkSender sender, Numbered chunk) {
    private static final String USER = "user";
    private static final Pattern RANDOM_ID = Pattern.compile("(\\p{XDigit}{4}-){4}\\p{XDigit}{12}");

    void leave() throws IOException {
        if (applies()) {
            area.leaveTrail(name());
        }
    }

    void remove() throws IOException {
        if (applies()) {
            area.deleteTrail(name());
        }
    }

    /** The keys under which this upload may have begun. */
    List<String> keys() throws IOException {
        if (!applies()) {
            return List.of();
        }
        String own = name();
        String mark = mark();
        return area.trails().stream()
                .filter(name -> name.contains(mark))
                .filter(name -> name.equals(own) || !(name.endsWith(USER) && mayBeAnothersToo()))
                .map(ChunkArea::keyOf)
                .toList();
    }

    /** Whether the chunk, for which no upload is open, goes on with one that was begun. */
    boolean isCutOff(UploadStore.Content content) throws IOException {
        if (chunk.index() == 0 && chunk.identity() != IdKind.UNIQUE) {
            return false;
        }
        for (String key : keys()) {
            ChunkArea.SavedLedger begun = area.findOpen(key);
            Map<Integer, ChunkDigest> parts =
                    begun == null ? Map.of() : begun.ledger().parts();
            ChunkDigest held = parts.get(chunk.index());
            if (chunk.index() == 0
                    ? held == null && !parts.isEmpty()
                    : held == null || held.equals(ChunkChecksum.measure(content.source(), content.size()))) {
                return true;
            }
        }
        return false;
    }

    /** Two principals may each send a file under an id that is not random, and begin it with any chunk. */
    private boolean mayBeAnothersToo() {
        return sender.isPrincipal()
                && chunk.identity() != IdKind.NAME
                && !RANDOM_ID.matcher(chunk.id()).find();
    }

    private boolean applies() {
        return chunk.total() > 1 && !sender.isApplication();
    }

    private String mark() {
        return "-" + Hashes.of(sender.id(), chunk.total() + " " + chunk.fileSize(), area.scope()) + "-1-";
    }

    private String name() {
        return area.key(sender) + mark() + (sender.isPrincipal() ? USER : "guest");
    }
}
