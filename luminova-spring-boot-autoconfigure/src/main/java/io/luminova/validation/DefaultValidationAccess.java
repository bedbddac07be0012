package io.luminova.validation;

import io.luminova.validation.bridge.InputMessages;
import io.luminova.validation.convert.FieldConverter;
import io.luminova.validation.convert.RuleTree;
import io.luminova.validation.convert.ValidationAccess;
import io.luminova.validation.rule.engine.FieldRules;
import io.luminova.validation.rule.engine.RuleOutline;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets the web layer use classes and constructors of this package that are no API. */
record DefaultValidationAccess(DeclaredRules declared) implements ValidationAccess {
    @Override
    public InputMessages messages() {
        return declared.messages();
    }

    @Override
    public int maxViolations() {
        return declared.maxViolations();
    }

    @Override
    public RuleOutline outlineOf(String rules) {
        return RuleOutline.of(rules, declared.extensions());
    }

    @Override
    public FieldRules compile(Annotation rules) {
        return declared.compile((Rules) rules, "", "value");
    }

    @Override
    public RuleTree treeOf(Class<?> type, List<Class<?>> groups) {
        return declared.treeOf(type, groups);
    }

    @Override
    public Input newInput(Map<String, @Nullable Object> data, FieldConverter converter) {
        return new Input(data, converter);
    }
}
