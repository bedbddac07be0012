package io.luminova.validation.rule.engine;

import org.jspecify.annotations.Nullable;

/** Where one value of a request is going, as {@link SentRun} needs to know it before the value is bound. */
public interface SentValue {
    /** An object, list or map of the input. It is also a {@code Map} or {@code List} of the values as they were sent. */
    interface Parts {
        /** Null for a name that input cannot fill. The value need not have been sent. */
        @Nullable
        SentValue part(String step);
    }

    /** That of its property, without an {@code Optional} around it. */
    Class<?> type();

    /** Whether the rules will not see it in the object: it is in a holder such as {@code JsonNullable}, or in a null row. */
    boolean isHidden();

    /** False where only the application's own code knows how the value is spelt. */
    boolean isSpelt();

    /** What the mapper makes of it. Null if it is empty, or does not fit. */
    @Nullable
    Object javaValue();
}
