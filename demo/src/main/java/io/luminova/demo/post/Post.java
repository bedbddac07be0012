package io.luminova.demo.post;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stored post. Its title and content are plain text, and its slug gives it the short link /p/slug. */
public record Post(
        long id,
        String title,
        String content,
        Instant publishedAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String slug) {
    private static final int SUMMARY_LENGTH = 180;

    /** A post without a short link. */
    public Post(long id, String title, String content, Instant publishedAt) {
        this(id, title, content, publishedAt, null);
    }

    /** The start of the content. It is cut between code points, so that no emoji is halved. */
    public String summary() {
        if (content.codePointCount(0, content.length()) <= SUMMARY_LENGTH) {
            return content;
        }
        return content.substring(0, content.offsetByCodePoints(0, SUMMARY_LENGTH))
                        .stripTrailing() + "…";
    }
}
