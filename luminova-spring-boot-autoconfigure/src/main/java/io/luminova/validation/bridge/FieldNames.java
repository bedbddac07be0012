package io.luminova.validation.bridge;

/** Knows what a client calls the properties of an object. */
@FunctionalInterface
public interface FieldNames {
    /** For a client that uses the Java names. */
    FieldNames JAVA = javaPath -> javaPath;

    /** Such as {@code items[2].photo_url} for {@code items[1].photoUrl}. */
    String nameOf(String javaPath);
}
