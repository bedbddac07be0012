package io.luminova.validation.rule;

/** Resolves the name of another field, as a rule such as {@code equals(password)} gives it. */
@FunctionalInterface
public interface FieldReferenceResolver {
    /**
     * Throws IllegalArgumentException if there is no way.
     *
     * @param fromRoot whether the name is a whole path, as in Laravel, and never that of a field in the same item
     */
    FieldReference to(String name, boolean fromRoot);
}
