package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.message.FieldFailure;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What validating a map found. */
public final class ValidationOutcome {
    private final List<FieldFailure> failures;
    private final InputShape shape;
    private final @Nullable Object[] values;

    /** The values are those of the shape's children, in their order, and then the root. */
    ValidationOutcome(List<FieldFailure> failures, InputShape shape, @Nullable Object[] values) {
        this.failures = failures;
        this.shape = shape;
        this.values = values;
    }

    public List<FieldFailure> failures() {
        return failures;
    }

    /** The fields that the rules name, as a new read-only map. */
    public Map<String, @Nullable Object> data() {
        return shape.readsDates() ? new AcceptedData(data(false), () -> data(true)) : data(false);
    }

    private Map<String, @Nullable Object> data(boolean dates) {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        if (shape.hasWildcard()) {
            if (shape.deliver(values[values.length - 1], dates) instanceof Map<?, ?> all) {
                all.forEach((key, value) -> data.put(String.valueOf(key), value));
            }
            return Collections.unmodifiableMap(data);
        }
        int i = 0;
        for (Map.Entry<String, InputShape> child : shape.children().entrySet()) {
            InputShape.putPresent(data, child.getKey(), child.getValue().deliver(values[i++], dates));
        }
        return Collections.unmodifiableMap(data);
    }
}
