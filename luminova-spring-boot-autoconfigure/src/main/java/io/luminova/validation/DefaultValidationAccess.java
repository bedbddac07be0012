package io.luminova.validation;

import io.luminova.validation.convert.FieldConverter;
import io.luminova.validation.convert.ValidationAccess;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.engine.FieldRules;
import io.luminova.validation.rule.engine.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets the web layer use classes and constructors of this package that are no API. */
record DefaultValidationAccess(DeclaredRules declared) implements ValidationAccess {
    @Override
    public Extensions extensions() {
        return declared.extensions();
    }

    @Override
    public int maxViolations() {
        return declared.maxViolations();
    }

    @Override
    public FieldRules compile(Rules rules) {
        return declared.compile(rules, "", "value");
    }

    @Override
    public Schema schemaOf(Rules rules, Class<?> type, String path) {
        return declared.onProperty(rules, type, path);
    }

    @Override
    public Schema schemaOf(Validate validate, Class<?> type) {
        return declared.named(validate.value(), type.getName(), "").forClass(type);
    }

    @Override
    public Input newInput(Map<String, @Nullable Object> data, FieldConverter converter) {
        return new Input(data, converter);
    }
}
