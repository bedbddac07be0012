package io.luminova.validation;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The input of a request, for a parameter with {@link Validate}. It holds only the fields that the rules name, trimmed
 * and with defaults applied. Values are text, numbers, booleans, lists and maps; those of a form are all text.
 */
public final class Input {
    private static final Pattern STEP = Pattern.compile("[^.\\[\\]]+");

    private final Map<String, @Nullable Object> data;
    private final InputConverter converter;

    private Input(Map<String, @Nullable Object> data, InputConverter converter) {
        this.data = Collections.unmodifiableMap(data);
        this.converter = converter;
    }

    /** An input with this data, for calling a handler method in a unit test. */
    public static Input of(Map<String, ?> data) {
        return factory(JsonMapper.shared()).apply(new LinkedHashMap<>(data));
    }

    /** Makes inputs that convert their values as this mapper does. Keep the function, since it is costly to create. */
    public static Function<Map<String, @Nullable Object>, Input> factory(JsonMapper mapper) {
        InputConverter converter = new InputConverter(mapper);
        return data -> new Input(data, converter);
    }

    /** The value of a field such as {@code title}, {@code address.city} or {@code items[2].sku}; null if there is none. */
    public @Nullable Object get(String field) {
        Object value = data;
        for (Matcher step = STEP.matcher(field); step.find(); ) {
            String name = step.group();
            if (value instanceof List<?> list && name.matches("\\d{1,9}") && Integer.parseInt(name) < list.size()) {
                value = list.get(Integer.parseInt(name));
            } else {
                value = value instanceof Map<?, ?> map ? map.get(name) : null;
            }
        }
        return value;
    }

    /**
     * The value of a field as the given type, so that a form's {@code "25"} and JSON's {@code 25} read the same.
     *
     * @throws ValidationFailedException if the value does not fit the type
     */
    public <T> @Nullable T get(String field, Class<T> type) {
        Object value = get(field);
        return value == null ? null : type.isInstance(value) ? type.cast(value) : converter.convert(value, type, field);
    }

    /** Whether the field has a value other than null. */
    public boolean has(String field) {
        return get(field) != null;
    }

    /** All fields, read-only. */
    @JsonValue
    public Map<String, @Nullable Object> asMap() {
        return data;
    }

    /**
     * The fields as an object of the application. A field such as {@code published_at} also fills {@code publishedAt}.
     *
     * @throws ValidationFailedException if a value does not fit its property
     */
    public <T> T as(Class<T> type) {
        return Objects.requireNonNull(converter.convert(data, type, ""));
    }

    /** Names the fields and leaves out their values, which may be secret. */
    @Override
    public String toString() {
        return "Input" + data.keySet();
    }
}
