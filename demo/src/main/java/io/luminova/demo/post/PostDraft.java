package io.luminova.demo.post;

/** What it takes to create or replace a post. Its rules are the set {@code post} in application.yml. */
public record PostDraft(String title, String content) {
    /** A callback of those rules. PostgreSQL can store neither a NUL nor half of a surrogate pair. */
    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }
}
