package io.luminova.validation.rule.engine;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The data of a rule set with date rules. It holds their text, and remembers how the rules read it. */
public final class AcceptedData extends AbstractMap<String, @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final transient Map<String, @Nullable Object> data;
    private final transient Supplier<Map<String, @Nullable Object>> dated;

    AcceptedData(Map<String, @Nullable Object> data, Supplier<Map<String, @Nullable Object>> dated) {
        this.data = data;
        this.dated = dated;
    }

    /** The data of a result with a {@code DateText} for each text that a date rule read. Any other map stays as it is. */
    public static Map<String, ? extends @Nullable Object> withDates(Map<String, ? extends @Nullable Object> data) {
        return data instanceof AcceptedData accepted ? accepted.dated.get() : data;
    }

    /** A session may hold the data, to show a form again after a redirect. */
    private Object writeReplace() {
        return data;
    }

    @Override
    public @Nullable Object get(Object key) {
        return data.get(key);
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return data.entrySet();
    }
}
