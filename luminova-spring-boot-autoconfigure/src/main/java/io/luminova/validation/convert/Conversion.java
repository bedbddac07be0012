package io.luminova.validation.convert;

import io.luminova.validation.bridge.Submission;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What became of input.
 *
 * @param object made without the faulty values, or null if it could not be made
 * @param zeros the keys that lead to each empty value for which a primitive number stays zero
 * @param cause the mapper's first complaint
 * @param properties converts the top-level properties one by one, for when there is no object
 */
public record Conversion(
        @Nullable Object object,
        List<Fault> faults,
        List<List<String>> zeros,
        Submission submission,
        @Nullable Exception cause,
        Supplier<Map<String, @Nullable Object>> properties) {
    /** The rule that a value breaks which does not fit its property. */
    public static final String TYPE = "type";

    /** The rule that two names for one property break, if their values differ. */
    static final String AMBIGUOUS = "ambiguous";

    /** A value that the object does not hold, by the client's name for it and by Java's. */
    public record Fault(String field, String javaPath, String rule) {}
}
