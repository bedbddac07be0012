package io.luminova.validation.form;

import io.luminova.validation.Violation;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.FieldPath;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;

/** The errors of an {@code Input} or a map. It is made for such a parameter, and for an {@code Input} in a view's model. */
public final class InputErrors extends MapBindingResult implements FormErrors {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Map<?, ?> typed;
    private final transient @Nullable Predicate<String> checkboxes;

    /**
     * @param typed all that was sent, also fields that no rule names
     * @param checkboxes tells the fields that a page may show as a checkbox without a value of its own
     */
    public InputErrors(String name, Map<?, ?> data, Map<?, ?> typed, Predicate<String> checkboxes) {
        super(new FormData(data), name);
        this.typed = typed;
        this.checkboxes = checkboxes;
    }

    @Override
    public void addFound(List<Violation> violations, Map<Violation, SpringCode> codes) {
        for (Violation violation : violations) {
            String field = violation.field();
            addError(FinishedError.of(this, field, violation, valueOf(field), null));
        }
    }

    private @Nullable Object valueOf(String field) {
        Object sent = typed == null ? null : FieldPaths.find(typed, field);
        return sent != null ? sent : FieldPaths.find(getTargetMap(), field);
    }

    private boolean isCheckbox(@Nullable String field) {
        return field != null && checkboxes != null && checkboxes.test(fixedField(field));
    }

    @Override
    protected @Nullable Object getActualFieldValue(String field) {
        return valueOf(field);
    }

    @Override
    public @Nullable Object getFieldValue(String field) {
        return isCheckbox(field) ? BooleanValues.ofCheckbox(valueOf(fixedField(field))) : super.getFieldValue(field);
    }

    @Override
    public @Nullable Class<?> getFieldType(@Nullable String field) {
        return isCheckbox(field) ? Boolean.class : super.getFieldType(field);
    }

    /** Without classes, {@code address[city]} and {@code address.city} are one field. */
    @Override
    protected boolean isMatchingFieldError(String field, FieldError error) {
        return super.isMatchingFieldError(field, error)
                || FieldPath.keysOf(field).equals(FieldPath.keysOf(error.getField()));
    }
}
