package io.luminova.demo.post;

import org.jspecify.annotations.Nullable;

/** What it takes to create or replace a post. Its rules are the set {@code post} in application.yml. */
public record PostDraft(
        String title, String content, @Nullable String slug) {
    /** A draft without a short link. */
    public PostDraft(String title, String content) {
        this(title, content, null);
    }

    /** A callback of those rules. PostgreSQL can store neither a NUL nor half of a surrogate pair. */
    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }
}
