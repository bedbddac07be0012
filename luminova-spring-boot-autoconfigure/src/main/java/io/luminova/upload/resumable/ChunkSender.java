package io.luminova.upload.resumable;

import io.luminova.text.Hashes;
import io.luminova.upload.intake.UploadFailure;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Identifies an upload by its user and its id, so that the chunks of two users never mix. One is made for each request
 * of chunks or tus. Stored chunks are named after its keys, so those must never change.
 *
 * @param owner the principal or session, and empty if there is none
 * @param id tells the owner's uploads apart
 */
record ChunkSender(String owner, String id) {
    static final int OWNER_DIGITS = 12;
    private static final String PRINCIPAL = "principal:";
    private static final String APPLICATION = "application:";

    /** For an id that the application chose, and has put the user in. */
    static ChunkSender ofApplication(@Nullable String uploadId) {
        if (!StringUtils.hasText(uploadId)) {
            throw UploadFailure.badChunk("The chunk has no upload id.");
        }
        return new ChunkSender("", APPLICATION + uploadId);
    }

    /**
     * The sender of a request's chunk.
     *
     * @param unique whether no other file has the id. If not, a principal or session must keep users apart.
     * @param alone whether this is the file's only chunk, which nothing can be mixed with
     */
    static ChunkSender of(HttpServletRequest request, String id, boolean unique, boolean alone) {
        Principal principal = request.getUserPrincipal();
        if (principal != null && StringUtils.hasLength(principal.getName())) {
            return new ChunkSender(PRINCIPAL + principal.getName(), id);
        }
        HttpSession session = request.getSession(false);
        // With a unique id the session cookie is enough, so the upload can go on at an instance that lacks the session.
        String sessionId = session != null ? session.getId() : unique ? request.getRequestedSessionId() : null;
        if (sessionId != null) {
            return new ChunkSender("session:" + sessionId, id);
        }
        if (!unique && !alone) {
            throw UploadFailure.badChunk(
                    "The chunk has no principal, session or upload id, so it cannot be told from another user's. "
                            + "Sign in, start a session, or send the field uploadId.");
        }
        return new ChunkSender("", unique ? id : UUID.randomUUID().toString());
    }

    boolean isPrincipal() {
        return owner.startsWith(PRINCIPAL);
    }

    boolean isApplication() {
        return id.startsWith(APPLICATION);
    }

    /** What the keys of all uploads of this owner start with. */
    String ownerKey() {
        return Hashes.of(owner).substring(0, OWNER_DIGITS);
    }

    /** Names the upload in the store. */
    String key(String scope) {
        return ownerKey() + Hashes.of(owner, id, scope);
    }
}
