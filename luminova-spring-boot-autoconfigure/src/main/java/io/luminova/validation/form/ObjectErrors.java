package io.luminova.validation.form;

import io.luminova.validation.Violation;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.convert.ClientNames;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.Values;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.InvalidPropertyException;
import org.springframework.beans.NotReadablePropertyException;
import org.springframework.beans.PropertyAccessor;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.FieldError;

/**
 * The errors of an object that {@code @Validate} has made. Its fields have their Java names, and its rows the numbers that
 * they have in the object, as in Spring. A field shows the text that was typed until the handler changes its value.
 */
public final class ObjectErrors extends BeanPropertyBindingResult implements FormErrors {
    private static final long serialVersionUID = 1L;

    /** Null in a copy that has been through a session's store. Such a copy has the typed text of its errors only. */
    private final transient @Nullable Origin origin;

    /**
     * What the object was made of.
     *
     * @param typed the fields as they were sent
     * @param untouched makes the object once more, for comparison with the one that the handler has had
     */
    public record Origin(
            ResolvableType type, Map<?, ?> typed, ClientNames names, Supplier<@Nullable Object> untouched) {}

    /** The object is null if it could not be made. */
    public ObjectErrors(String name, @Nullable Object object, Origin origin, ConversionService formatters) {
        super(object, name, false, Integer.MAX_VALUE);
        this.origin = origin;
        initConversion(formatters);
    }

    @Override
    public void addFound(List<Violation> violations, Map<Violation, SpringCode> codes) {
        add(violations, codes, true);
    }

    @Override
    public void addRefused(List<Violation> violations) {
        add(violations, Map.of(), false);
    }

    private void add(List<Violation> violations, Map<Violation, SpringCode> codes, boolean rowsAsSent) {
        for (Violation violation : violations) {
            String field = Objects.requireNonNull(origin).names().javaPathOf(violation.field(), rowsAsSent);
            addError(FinishedError.of(this, field, violation, typed(field), codes.get(violation)));
        }
    }

    /** Null unless the field was sent as one or several plain values. */
    private @Nullable Object typed(String field) {
        if (origin == null) {
            return null;
        }
        String name = origin.names().nameOf(field);
        // A row that the object lacks may have the number under which an earlier one was sent.
        boolean same = FieldPath.keysOf(origin.names().javaPathOf(name, true)).equals(FieldPath.keysOf(field));
        Object sent = same ? FieldPaths.find(origin.typed(), name) : null;
        boolean plain = sent instanceof List<?> values
                ? values.stream().allMatch(value -> Values.scalarText(value) != null)
                : Values.scalarText(sent) != null;
        return plain ? sent : null;
    }

    @Override
    public @Nullable Object getFieldValue(String field) {
        String path = fixedField(field);
        Object value = getActualFieldValue(path);
        Object typed = typed(path);
        Class<?> type = getFieldType(field);
        if (type == boolean.class || type == Boolean.class) {
            // A checkbox does not understand "on".
            return getTarget() != null ? value : BooleanValues.ofCheckbox(typed);
        }
        if (typed != null && (value == null || !(typed instanceof List)) && isUntouched(path, value)) {
            return typed;
        }
        FieldError error = origin == null ? getFieldError(field) : null;
        return error != null ? error.getRejectedValue() : value == null ? null : formatFieldValue(field, value);
    }

    private boolean isUntouched(String path, @Nullable Object value) {
        Object untouched = getTarget() == null || origin == null
                ? null
                : origin.untouched().get();
        return untouched == null
                || Objects.deepEquals(value, read(PropertyAccessorFactory.forBeanPropertyAccess(untouched), path));
    }

    @Override
    protected @Nullable Object getActualFieldValue(String field) {
        return getTarget() == null ? null : read(getPropertyAccessor(), field);
    }

    /** A page may show a row or a part that the object lacks. A name that is no property stays an exception. */
    private static @Nullable Object read(PropertyAccessor object, String path) {
        try {
            return object.getPropertyValue(path);
        } catch (NotReadablePropertyException misspelt) {
            throw misspelt;
        } catch (InvalidPropertyException absent) {
            // Spring reports a getter that has thrown in the same way.
            if (!(absent.getCause() instanceof InvocationTargetException)) {
                return null;
            }
            throw absent;
        }
    }

    @Override
    public @Nullable Class<?> getFieldType(@Nullable String field) {
        Class<?> actual = super.getFieldType(field);
        return actual != null || origin == null ? actual : FieldPaths.typeAt(origin.type(), fixedField(field));
    }
}
