package io.luminova.validation.bridge;

import io.luminova.validation.rule.engine.SentValues;

/** Knows the input that an object was made of, in which a missing value differs from null and from zero. */
public interface Submission extends FieldNames, SentValues {
    /** What the input lacked for a property. */
    enum Gap {
        NONE,
        BLANK,
        UNSENT,
        BLANK_PRIMITIVE,
        UNSENT_PRIMITIVE;

        public boolean isSent() {
            return this != UNSENT && this != UNSENT_PRIMITIVE;
        }

        public boolean isPrimitive() {
            return this == BLANK_PRIMITIVE || this == UNSENT_PRIMITIVE;
        }
    }

    Gap gapAt(String javaPath);

    Gap gapOf(Object owner, String property);
}
