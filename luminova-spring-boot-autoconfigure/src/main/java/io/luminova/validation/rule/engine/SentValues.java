package io.luminova.validation.rule.engine;

import org.jspecify.annotations.Nullable;

/** Knows what was sent for the values of an object that was made of input. */
public interface SentValues {
    /** Whether all text was sent as text, and each whole number as Java writes it. */
    boolean isPlain();

    /** What the value at a path was made of. Null if that is not known, or if the application's own code read it. */
    @Nullable
    Object sentFor(String path, Object value);
}
