package io.luminova.validation.rule.parse;

/** Whose meaning a rule has. Some names, such as {@code max}, have one in each dialect. */
public enum Dialect {
    LUMINOVA,
    LARAVEL,
    /** A rule that the application adds, or one that nobody knows. */
    APPLICATION
}
