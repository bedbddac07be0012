package io.luminova.validation.web;

import io.luminova.validation.rule.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Trims the text of a request's input under {@code luminova.validation.trim}, before anything judges or binds it. */
final class Trimming {
    private Trimming() {}

    /** Leaves the input as it is, since a form that comes back shows it. What needs no trimming is not copied. */
    static @Nullable Object apply(@Nullable Object value) {
        if (value instanceof Map<?, ?> fields) {
            return ofFields(fields);
        }
        if (value instanceof List<?> items) {
            List<@Nullable Object> trimmed = new ArrayList<>(items);
            trimmed.replaceAll(Trimming::apply);
            return trimmed.equals(items) ? items : trimmed;
        }
        return value instanceof String text ? Values.trim(text) : value;
    }

    private static Map<?, ?> ofFields(Map<?, ?> fields) {
        Map<Object, @Nullable Object> trimmed = new LinkedHashMap<>(fields);
        trimmed.replaceAll((name, value) -> isSecret(name) ? value : apply(value));
        return trimmed.equals(fields) ? fields : trimmed;
    }

    private static boolean isSecret(Object name) {
        return name.toString().toLowerCase(Locale.ROOT).contains("password");
    }
}
