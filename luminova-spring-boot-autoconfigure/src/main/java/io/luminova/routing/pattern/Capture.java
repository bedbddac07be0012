package io.luminova.routing.pattern;

import org.jspecify.annotations.Nullable;

/**
 * One value that a pattern takes from a path.
 *
 * @param key its name, or else {@code "1"}, {@code "2"} ... counting those without a name
 *
 * @param optional whether it can be missing from a path that matches
 *
 * @param type the built-in placeholder, or null for a regular expression
 *
 */
public record Capture(
        String key, boolean optional, @Nullable Placeholder type) {}
