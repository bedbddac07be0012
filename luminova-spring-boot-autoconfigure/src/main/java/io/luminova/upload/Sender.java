package io.luminova.upload;

import io.luminova.text.Hashes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Whose an upload is. Stored chunks are named after this, so the keys must never change.
 *
 * @param owner the principal or session, and empty if there is none
 * @param id tells the owner's uploads apart
 */
record Sender(String owner, String id) {
    static final int OWNER_DIGITS = 12;
    private static final String PRINCIPAL = "principal:";
    private static final String APPLICATION = "application:";

    /** For an id that the application chose, and has put the user in. */
    static Sender ofApplication(@Nullable String uploadId) {
        if (!StringUtils.hasText(uploadId)) {
            throw UploadException.badChunk("The chunk has no upload id.");
        }
        return new Sender("", APPLICATION + uploadId);
    }

    /** Takes whether the id is unique. If not, only an owner keeps users apart, unless the file has but one chunk. */
    static Sender of(HttpServletRequest request, String id, boolean unique, boolean alone) {
        Principal principal = request.getUserPrincipal();
        if (principal != null && StringUtils.hasLength(principal.getName())) {
            return new Sender(PRINCIPAL + principal.getName(), id);
        }
        HttpSession session = request.getSession(false);
        // Beside an id, the cookie will do: a restarted or second instance does not know the session behind it.
        String sessionId = session != null ? session.getId() : unique ? request.getRequestedSessionId() : null;
        if (sessionId != null) {
            return new Sender("session:" + sessionId, id);
        }
        if (!unique && !alone) {
            throw UploadException.badChunk(
                    "The chunk has no principal, session or upload id, so it cannot be told from another user's. "
                            + "Sign in, start a session, or send the field uploadId.");
        }
        return new Sender("", unique ? id : UUID.randomUUID().toString());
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
