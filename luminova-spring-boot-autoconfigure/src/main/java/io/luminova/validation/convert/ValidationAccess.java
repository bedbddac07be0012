package io.luminova.validation.convert;

import io.luminova.validation.bridge.InputMessages;
import io.luminova.validation.rule.engine.FieldRules;
import io.luminova.validation.rule.engine.RuleOutline;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the web layer needs from the non-public part of {@code io.luminova.validation}. {@code RuleSets.unwrap} gives it.
 * It names no type of that package, because that package depends on this one.
 */
public interface ValidationAccess {
    InputMessages messages();

    int maxViolations();

    /** What a rule string says, given the application's own rules. */
    RuleOutline outlineOf(String rules);

    /** Compiles a {@code Rules} annotation. */
    FieldRules compile(Annotation rules);

    /** The rules that validating a class in these groups runs on its properties and their parts. */
    RuleTree treeOf(Class<?> type, List<Class<?>> groups);

    /** Creates an {@code Input}. */
    Object newInput(Map<String, @Nullable Object> data, FieldConverter converter);
}
