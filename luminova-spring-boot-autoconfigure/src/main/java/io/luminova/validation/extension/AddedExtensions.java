package io.luminova.validation.extension;

import io.luminova.text.Wording;
import io.luminova.validation.rule.CustomRule;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.TableRows;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.value.FileValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules, callbacks and dialect given to a builder, in front of those that it started with. */
public record AddedExtensions(
        Extensions base,
        Map<String, CustomRule> rules,
        Map<String, Object> callbacks,
        @Nullable Dialect dialect) implements Extensions {
    @Override
    public @Nullable Object callback(String name) {
        return callbacks.containsKey(name) ? callbacks.get(name) : base.callback(name);
    }

    @Override
    public @Nullable Class<?> type(String name) {
        return base.type(name);
    }

    @Override
    public Object instance(Class<?> type) throws ReflectiveOperationException {
        return base.instance(type);
    }

    @Override
    public Wording wording() {
        return base.wording();
    }

    @Override
    public @Nullable FileValue file(Object value) {
        return base.file(value);
    }

    @Override
    public TableRows table(List<String> name) {
        return base.table(name);
    }

    @Override
    public @Nullable String capture(String name) {
        return base.capture(name);
    }

    @Override
    public @Nullable Locale locale() {
        return base.locale();
    }
}
