package io.luminova.upload.resumable;

import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadStore;
import io.luminova.upload.intake.FileRules;
import io.luminova.upload.intake.Receipt;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.protocol.BadChunkException;
import io.luminova.upload.protocol.ChunkClaim;
import io.luminova.upload.protocol.ChunkClaim.IdKind;
import io.luminova.upload.protocol.ChunkClaim.Numbered;
import io.luminova.upload.protocol.ChunkClaim.Ranged;
import io.luminova.upload.protocol.ChunkFields;
import io.luminova.upload.protocol.ChunkProtocols;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;

/**
 * The way in for {@code Uploader.chunk} and {@code Uploader.probe}. It reads what a request says about its chunk, and
 * passes it to the receiver for numbered chunks, to that for byte ranges, or to a {@link ChunkProbe}.
 */
public record ChunkDispatcher(UploadStore store, UploadSettings.Chunks limits) {
    /** Null means that the file is to be stored as it is. */
    public @Nullable Receipt receive(IncomingChunk file, String uploadId, int index, int total) throws IOException {
        ChunkSender sender = ChunkSender.ofApplication(uploadId);
        Numbered chunk = new Numbered(sender.id(), IdKind.UNIQUE, file.getName(), index, total, -1, -1);
        return isEmptyFile(chunk, file)
                ? null
                : new NumberedChunkReceiver(area(file.rules()), file, sender, chunk).receive();
    }

    /** Null means that the file is to be stored as it is. */
    public @Nullable Receipt receive(IncomingChunk file, HttpServletRequest request) throws IOException {
        ChunkFields fields = fields(request, file.getClientFilename());
        ChunkClaim claim = read(fields);
        file.setClientName(claim == null ? ChunkProtocols.nameOfWhole(fields) : claim.name());
        if (claim == null || isEmptyFile(claim, file)) {
            return null;
        }
        ChunkArea area = area(file.rules());
        ChunkSender sender = sender(request, claim);
        if (claim instanceof Ranged range) {
            return range.isQuestion()
                    ? new ChunkProbe(area, file.rules(), sender).progress(range)
                    : new RangeChunkReceiver(area, file, sender, range).receive();
        }
        if (HttpMethod.GET.matches(request.getMethod()) && file.isRawBody() && file.getSize() == 0) {
            throw UploadFailure.badChunk("The request asks for a chunk, and brings none. Uploader.probe answers that.");
        }
        return new NumberedChunkReceiver(area, file, sender, (Numbered) claim).receive();
    }

    public static ResponseEntity<Void> probe(
            ChunkArea area, FileRules rules, HttpServletRequest request, @Nullable String name) throws IOException {
        ChunkClaim claim = read(fields(request, FileNames.clean(name)));
        if (claim == null) {
            throw UploadFailure.badChunk("The request names no chunk to look for.");
        }
        ChunkProbe probe = new ChunkProbe(area, rules, sender(request, claim));
        if (claim instanceof Numbered chunk) {
            return answer(probe.holds(chunk) ? HttpStatus.OK : HttpStatus.NO_CONTENT, HttpHeaders.EMPTY);
        }
        try {
            probe.progress((Ranged) claim);
            return answer(HttpStatus.OK, HttpHeaders.EMPTY);
        } catch (UploadFailure unfinished) {
            return answer(unfinished.getStatusCode(), unfinished.getHeaders());
        }
    }

    private static ResponseEntity<Void> answer(HttpStatusCode status, HttpHeaders headers) {
        return ResponseEntity.status(status)
                .headers(headers)
                .cacheControl(CacheControl.noStore())
                .build();
    }

    private ChunkArea area(FileRules rules) {
        return ChunkArea.of(store, rules.config().uploadPath(), limits);
    }

    private static ChunkFields fields(HttpServletRequest request, String filename) {
        return new ChunkFields(request, filename, filename.equals(FileNames.BLOB), FileNames::clean);
    }

    private static @Nullable ChunkClaim read(ChunkFields fields) {
        try {
            return ChunkProtocols.read(fields);
        } catch (BadChunkException e) {
            throw UploadFailure.badChunk(e.getMessage());
        }
    }

    private static ChunkSender sender(HttpServletRequest request, ChunkClaim claim) {
        boolean alone =
                claim instanceof Ranged range ? range.length() == range.fileSize() : ((Numbered) claim).total() == 1;
        return ChunkSender.of(request, claim.id(), claim.identity() == IdKind.UNIQUE, alone);
    }

    /** Clients that divide the size by that of a chunk send an empty file as chunk 0 of 0. */
    private static boolean isEmptyFile(ChunkClaim claim, IncomingChunk file) {
        boolean none = claim instanceof Numbered chunk
                ? chunk.total() == 0 && chunk.fileSize() <= 0
                : ((Ranged) claim).fileSize() == 0;
        return none && file.getSize() == 0;
    }
}
