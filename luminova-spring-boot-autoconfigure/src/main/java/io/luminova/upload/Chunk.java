package io.luminova.upload;

import io.luminova.text.Hashes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * What a sender says about a chunk.
 *
 * @param owner the principal or session, and empty if there is none
 * @param id tells the owner's uploads apart
 * @param byName whether the id is only the file's name, which the next upload may have too
 * @param fileSize the size of the whole file, or -1 if the sender does not say
 */
record Chunk(String owner, String id, boolean byName, int index, int total, long fileSize) {
    private static final int OWNER_DIGITS = 12;

    Chunk {
        if (total < 1 || index < 0 || index >= total) {
            throw refused(
                    "Chunk " + index + " of " + total + " cannot exist: chunks count from 0 to one below their total.");
        }
    }

    static Chunk of(@Nullable String uploadId, int index, int total) {
        if (!StringUtils.hasText(uploadId)) {
            throw refused("The chunk has no upload id.");
        }
        return new Chunk("", "application:" + uploadId, false, index, total, -1);
    }

    /** Reads the fields of Dropzone or Plupload. Null means that the request holds a whole file. */
    static @Nullable Chunk from(HttpServletRequest request, UploadedFile file) {
        boolean dropzone = has(request, "dzchunkindex") || has(request, "dztotalchunkcount");
        boolean plupload = !dropzone && (has(request, "chunk") || has(request, "chunks"));
        if (has(request, "name") && file.getClientFilename().equals(FileNames.BLOB)) {
            file.setClientName(request.getParameter("name"));
        }
        if (!dropzone && !plupload) {
            return null;
        }
        String id = request.getParameter(has(request, "dzuuid") ? "dzuuid" : "uploadId");
        boolean byName = !StringUtils.hasText(id);
        String owner = owner(request, byName);
        if (byName && owner.isEmpty()) {
            throw refused("The chunk has no principal, session or upload id, so it cannot be told from another user's. "
                    + "Sign in, start a session, or send the field uploadId.");
        }
        // Plupload's field is unique where its unique_names option is set, while the part's own name is not.
        String name = plupload && has(request, "name") ? request.getParameter("name") : file.getClientFilename();
        return new Chunk(
                owner,
                byName ? "name:" + name : "id:" + id,
                byName,
                (int) number(request, dropzone ? "dzchunkindex" : "chunk", Integer.MAX_VALUE),
                (int) number(request, dropzone ? "dztotalchunkcount" : "chunks", Integer.MAX_VALUE),
                has(request, "dztotalfilesize") ? number(request, "dztotalfilesize", Long.MAX_VALUE) : -1);
    }

    private static String owner(HttpServletRequest request, boolean byName) {
        Principal principal = request.getUserPrincipal();
        if (principal != null && StringUtils.hasLength(principal.getName())) {
            return "principal:" + principal.getName();
        }
        HttpSession session = request.getSession(false);
        // Beside an id, the cookie will do: a restarted or second instance does not know the session behind it.
        String sessionId = session != null ? session.getId() : byName ? null : request.getRequestedSessionId();
        return sessionId == null ? "" : "session:" + sessionId;
    }

    private static boolean has(HttpServletRequest request, String field) {
        return StringUtils.hasText(request.getParameter(field));
    }

    private static long number(HttpServletRequest request, String field, long max) {
        String text = has(request, field) ? request.getParameter(field).strip() : "";
        if (!text.matches("[0-9]{1,18}") || Long.parseLong(text) > max) {
            throw refused("The chunk's field " + field
                    + (text.isEmpty() ? " is missing." : " must be a whole number from 0 to " + max + "."));
        }
        return Long.parseLong(text);
    }

    static UploadException refused(String message) {
        return new UploadException(UploadedFile.UPLOAD_ERR_CHUNK, message);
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
