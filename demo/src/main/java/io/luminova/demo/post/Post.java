package io.luminova.demo.post;

import java.time.Instant;

/** A stored post. Its title and content are plain text. */
public record Post(long id, String title, String content, Instant publishedAt) {
    private static final int SUMMARY_LENGTH = 180;

    /** The start of the content. It is cut between code points, so that no emoji is halved. */
    public String summary() {
        if (content.codePointCount(0, content.length()) <= SUMMARY_LENGTH) {
            return content;
        }
        return content.substring(0, content.offsetByCodePoints(0, SUMMARY_LENGTH))
                        .stripTrailing() + "…";
    }
}
