package io.luminova.validation.rule;

/** Finds the way from a field to another one. */
@FunctionalInterface
interface References {
    /**
     * Throws IllegalArgumentException if there is no way.
     *
     * @param fromRoot whether the name is a whole path, as in Laravel, and never that of a field in the same item
     */
    Reference to(String name, boolean fromRoot);
}
