package io.luminova.validation.rule;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What validating a map found. */
public final class Outcome {
    private final List<Failure> failures;
    private final String[] names;
    private final @Nullable Object[] values;

    Outcome(List<Failure> failures, String[] names, @Nullable Object[] values) {
        this.failures = failures;
        this.names = names;
        this.values = values;
    }

    public List<Failure> failures() {
        return failures;
    }

    /** The fields that the rules name, as a new read-only map. */
    public Map<String, @Nullable Object> data() {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        for (int i = 0; i < names.length; i++) {
            Shape.putPresent(data, names[i], values[i]);
        }
        return Collections.unmodifiableMap(data);
    }
}
