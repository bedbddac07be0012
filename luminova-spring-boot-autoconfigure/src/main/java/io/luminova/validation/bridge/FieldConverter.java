package io.luminova.validation.bridge;

import org.jspecify.annotations.Nullable;

/** Converts the values of one {@code Input} to the types that a handler asks for. */
@FunctionalInterface
public interface FieldConverter {
    /**
     * Converts a value, or throws {@code ValidationFailedException} if it does not fit.
     *
     * @param field the value's path, which is empty for the whole input
     */
    @Nullable
    Object convert(Object value, Class<?> type, String field);
}
