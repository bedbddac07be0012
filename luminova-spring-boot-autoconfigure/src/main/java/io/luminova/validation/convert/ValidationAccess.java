package io.luminova.validation.convert;

import io.luminova.validation.Input;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.engine.FieldRules;
import io.luminova.validation.rule.engine.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the web layer needs from the non-public part of {@code io.luminova.validation}. {@code RuleSets.unwrap} gives it. */
public interface ValidationAccess {
    Extensions extensions();

    int maxViolations();

    /** Compiles the annotation for one value. */
    FieldRules compile(Rules rules);

    /** Compiles the annotation for a property of a class, or for a path such as {@code tags.*}. */
    Schema schemaOf(Rules rules, Class<?> type, String path);

    /** Compiles the annotation's named set for the properties of a class. */
    Schema schemaOf(Validate validate, Class<?> type);

    Input newInput(Map<String, @Nullable Object> data, FieldConverter converter);
}
