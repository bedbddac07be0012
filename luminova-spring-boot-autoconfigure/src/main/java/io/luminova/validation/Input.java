package io.luminova.validation;

import com.fasterxml.jackson.annotation.JsonValue;
import io.luminova.validation.bridge.FieldConverter;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.convert.StandaloneConverter;
import io.luminova.validation.rule.engine.AcceptedData;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.json.JsonMapper;

/**
 * The validated input of a request, for a parameter with {@link Validate} that names a rule set. Where the fields are
 * known when the code is written, the recommended way is a record with {@link Rules}.
 *
 * <pre>{@code
 * @PostRoute("/orders")
 * Order create(@Validate("order") Input input) {
 *     String customer = input.get("customer", String.class);
 *     int quantity = input.has("quantity") ? input.get("quantity", Integer.class) : 1;
 *     return orders.save(new Order(0, customer, quantity));
 * }
 * }</pre>
 *
 * <p>It holds only the fields that the rules name, after their {@code trim} and {@code default}, so a client cannot
 * slip in another. Values are text, numbers, booleans, lists and maps. Those of a form are text, and a
 * {@code MultipartFile} for each file. {@link #as} makes an object of them all, and {@link #of} makes an input for a
 * unit test.
 *
 * @see Validate
 * @see RuleSet
 */
public final class Input {
    private final Map<String, @Nullable Object> data;
    private final SingletonSupplier<Map<String, ? extends @Nullable Object>> dated;
    private final FieldConverter converter;

    Input(Map<String, @Nullable Object> data, FieldConverter converter) {
        this.data = Collections.unmodifiableMap(data);
        this.dated = SingletonSupplier.of(() -> AcceptedData.withDates(data));
        this.converter = converter;
    }

    /** An input with this data: for a unit test, or in a view's model as the form that the page starts with. */
    public static Input of(Map<String, ?> data) {
        // A copy of a rule set's own data would forget how its dates were read.
        return factory(JsonMapper.shared())
                .apply(data instanceof AcceptedData accepted ? accepted : new LinkedHashMap<>(data));
    }

    /** Makes inputs that convert their values as this mapper does. Keep the function, since it is costly to create. */
    public static Function<Map<String, @Nullable Object>, Input> factory(JsonMapper mapper) {
        FieldConverter converter = new StandaloneConverter(mapper);
        return data -> new Input(data, converter);
    }

    /**
     * The value of a field such as {@code title}, {@code address.city} or {@code items[2].sku}; null if there is none. A
     * key with a point is written as in a rule set, {@code v1\.0}, or in brackets.
     */
    public @Nullable Object get(String field) {
        return FieldPaths.find(data, field);
    }

    /**
     * The value of a field as the given type, so that a form's {@code "25"} and JSON's {@code 25} read the same.
     *
     * @throws ValidationFailedException if the value does not fit the type
     */
    public <T> @Nullable T get(String field, Class<T> type) {
        Object value = get(field);
        if (value == null || type.isInstance(value)) {
            return type.cast(value);
        }
        return convert(Objects.requireNonNull(FieldPaths.find(dated.obtain(), field)), type, field.replace("\\.", "."));
    }

    @SuppressWarnings("unchecked") // Class.cast would refuse the wrapper of a primitive.
    private <T> @Nullable T convert(Object value, Class<T> type, String field) {
        return (T) converter.convert(value, type, field);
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
     * The fields as an object of the application. A field such as {@code published_at} also fills {@code publishedAt},
     * at any depth.
     *
     * @throws ValidationFailedException if a value does not fit its property
     */
    public <T> T as(Class<T> type) {
        return Objects.requireNonNull(convert(dated.obtain(), type, ""));
    }

    /** Names the fields and leaves out their values, which may be secret. */
    @Override
    public String toString() {
        return "Input" + data.keySet();
    }
}
