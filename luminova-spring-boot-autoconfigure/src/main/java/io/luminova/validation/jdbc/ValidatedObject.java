package io.luminova.validation.jdbc;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * The object whose rules are running on this thread, so that a lookup can tell an entity's own row. The validators of
 * {@code @Rules} and {@code @Validate} run their rules through it, and {@link JpaRows} reads it.
 */
public final class ValidatedObject {
    /** Whether the application has JPA. Without it no object is an entity. */
    public static final boolean JPA = Stream.of(
                    "jakarta.persistence.EntityManagerFactory", "org.springframework.orm.jpa.EntityManagerFactoryInfo")
            .allMatch(name -> ClassUtils.isPresent(name, ValidatedObject.class.getClassLoader()));

    private static final ThreadLocal<@Nullable Object> CURRENT = new ThreadLocal<>();

    /** Weak, since nothing tells when a validation has ended. */
    private static final ThreadLocal<@Nullable WeakReference<Object>> REACHED = new ThreadLocal<>();

    private ValidatedObject() {}

    /** Notes the object whose properties Jakarta Validation is about to check, or that this is not known. */
    public static void reach(@Nullable Object owner) {
        REACHED.set(owner == null ? null : new WeakReference<>(owner));
    }

    /** Runs the rules of a property, whose owner is the object that was reached last. */
    public static <T> T ofProperty(Supplier<T> rules) {
        WeakReference<Object> owner = REACHED.get();
        try {
            return of(owner == null ? null : owner.get(), rules);
        } finally {
            // A lookup may have flushed, and so have had other objects validated.
            REACHED.set(owner);
        }
    }

    /** Runs the rules of an object. */
    public static <T> T of(@Nullable Object object, Supplier<T> rules) {
        Object outer = CURRENT.get();
        CURRENT.set(object);
        try {
            return rules.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    static @Nullable Object current() {
        return CURRENT.get();
    }
}
