package io.luminova.validation.declare;

import io.luminova.validation.RuleSet;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.engine.Schema;
import io.luminova.validation.rule.parse.FieldDefinition;
import io.luminova.validation.rule.parse.InvalidRuleException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What stands behind a {@link RuleSet}. Its builder makes one, and {@link DeclaredRules} finds it by the set's name.
 *
 * @param owner how a report names the set. Empty if it has no name
 */
public record CompiledSet(String owner, List<FieldDefinition> fields, Extensions extensions, Schema schema) {
    /** For a set that says nothing else, and a validator that knows no application. */
    public static final int DEFAULT_MAX_VIOLATIONS = 100;

    public static CompiledSet of(String owner, List<FieldDefinition> fields, Extensions extensions) {
        return new CompiledSet(owner, fields, extensions, compile(owner, () -> Schema.ofMaps(fields, extensions)));
    }

    /** The same rules for the properties of a class. */
    public Schema forClass(Class<?> type) {
        return compile(
                (owner.isEmpty() ? "the rule set" : owner) + " on " + type.getName(),
                () -> Schema.ofBeans(type, fields, extensions));
    }

    /** What each field's string says, with the set's own rules and dialect. */
    public Map<String, RuleOutline> outlines() {
        Map<String, RuleOutline> outlines = new LinkedHashMap<>();
        fields.forEach(field -> outlines.put(field.name(), RuleOutline.of(field.rules(), extensions)));
        return outlines;
    }

    static Schema compile(String owner, Supplier<Schema> compiler) {
        try {
            return compiler.get();
        } catch (InvalidRuleException e) {
            throw DeclaredRules.mistake(owner, e.field().name(), e);
        }
    }
}
