package io.luminova.openapi;

import io.luminova.validation.rule.Measure;
import io.luminova.validation.rule.RuleOutline;
import io.luminova.validation.rule.RuleOutline.Entry;
import io.swagger.v3.oas.models.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Writes one rule string into a schema. What a schema cannot say without rejecting valid input is left out. */
final class RuleConstraints {
    private static final String BLANK = "^[\\s\\x1C-\\x1F]*$";
    private static final Set<String> ENCODED_FORMATS =
            Set.of("byte", "binary", "date", "date-time", "time", "duration");

    private final Schemas schemas;
    private final RuleOutline rules;

    RuleConstraints(Schemas schemas, RuleOutline rules) {
        this.schemas = schemas;
        this.rules = rules;
    }

    /** Whether blank text, an empty list and an empty map pass whatever the other rules say. */
    static boolean letsEmptyThrough(RuleOutline rules) {
        return (rules.has("nullable") || rules.has("default")) && !rules.has("required");
    }

    /** The type that the rules ask for. */
    static Kind kindOf(RuleOutline rules) {
        if (rules.rules().stream().anyMatch(rule -> TextConstraints.RULES.contains(rule.name()))) {
            return Kind.STRING;
        } else if (rules.has("integer")) {
            return Kind.INTEGER;
        } else if (Stream.of("numeric", "float", "decimal", "latitude", "longitude", "minlimit", "maxlimit", "limit")
                .anyMatch(rules::has)) {
            return Kind.NUMBER;
        } else if (rules.has("boolean")) {
            return Kind.BOOLEAN;
        } else if (rules.has("keys_exists") || rules.has("key_exists")) {
            return Kind.OBJECT;
        } else if (Stream.of("array", "minsize", "maxsize", "size").anyMatch(rules::has)) {
            return Kind.ARRAY;
        }
        return Kind.ofValues(listed(rules));
    }

    /**
     * Adds to the constraints that the schema has.
     *
     * @param javaText whether the rules see a Java string, in which digits are never a number
     */
    void applyTo(Schema<?> schema, boolean javaText) {
        Kind kind = Kind.of(schema);
        if (kind == Kind.STRING) {
            if (schema.getFormat() == null || !ENCODED_FORMATS.contains(schema.getFormat())) {
                text(schema, javaText);
            }
        } else if (kind == Kind.ARRAY) {
            list(schema);
        } else if (kind == Kind.OBJECT) {
            map(schema);
        } else {
            number(schema, kind);
            choices(schema, kind);
        }
        for (Entry rule : rules.rules()) {
            if (rule.name().equals("default") && kind.holds(rule.arguments())) {
                schema.setDefault(rule.arguments().get(0));
            }
        }
    }

    private void text(Schema<?> schema, boolean javaText) {
        boolean orBlank = letsEmptyThrough(rules);
        Schema<?> filled = orBlank ? schemas.any() : schema;
        Limits length = Limits.of(rules, Measure.LENGTH, javaText);
        Limits.raise(filled.getMinLength(), length.minCount(rules.has("required")), filled::setMinLength);
        // Text that will be trimmed may come with any number of spaces around it.
        if (!rules.has("trim")) {
            Limits.lower(filled.getMaxLength(), length.maxCount(), filled::setMaxLength);
            rules.rules().forEach(rule -> TextConstraints.apply(rule, filled, schemas));
            choices(filled, Kind.STRING);
        }
        if (orBlank && schema.getAnyOf() == null && !filled.equals(schemas.any())) {
            schema.addAnyOfItem(filled).addAnyOfItem(schemas.any().pattern(BLANK));
        }
    }

    private void number(Schema<?> schema, Kind kind) {
        if (kind == Kind.BOOLEAN) {
            return;
        }
        Limits value = Limits.of(rules, Measure.VALUE, true);
        Limits.raise(schema.getMinimum(), value.min(), schema::setMinimum);
        Limits.lower(schema.getMaximum(), value.max(), schema::setMaximum);
        for (Entry rule : rules.rules()) {
            String sign = Set.of("integer", "float", "decimal").contains(rule.name())
                    ? TextConstraints.argument(rule).toLowerCase(Locale.ROOT)
                    : "";
            if (sign.equals("positive") || sign.equals("negative")) {
                schemas.requireSign(schema, sign.equals("positive"));
            }
        }
    }

    private void list(Schema<?> schema) {
        Limits count = Limits.of(rules, Measure.COUNT, true);
        if (!letsEmptyThrough(rules)) {
            Limits.raise(schema.getMinItems(), count.minCount(rules.has("required")), schema::setMinItems);
        }
        Limits.lower(schema.getMaxItems(), count.maxCount(), schema::setMaxItems);
        Schema<?> items = schema.getItems();
        // Java objects that are written alike need not be equal.
        if (rules.has("distinct") && (items == null || items.get$ref() == null)) {
            schema.setUniqueItems(true);
        }
    }

    /** The rules for a list that hold for each of its items. */
    void applyToItems(Schema<?> items) {
        if (Kind.of(items) == Kind.ANY && items.get$ref() == null) {
            schemas.setKind(items, Kind.ofValues(listed(rules)));
        }
        if (!rules.has("is_value")) {
            choices(items, Kind.of(items));
        }
    }

    private void map(Schema<?> schema) {
        // With named members, it may be a Java object, or be filled up with defaults.
        if (!Schemas.properties(schema).isEmpty()) {
            return;
        }
        Limits count = Limits.of(rules, Measure.COUNT, true);
        Limits.lower(schema.getMaxProperties(), count.maxCount(), schema::setMaxProperties);
        if (letsEmptyThrough(rules)) {
            return;
        }
        Limits.raise(schema.getMinProperties(), count.minCount(rules.has("required")), schema::setMinProperties);
        for (Entry rule : rules.rules()) {
            if (rule.name().equals("keys_exists")
                    && rule.arguments().get(0) instanceof List<?> keys
                    && Kind.STRING.holds(keys)) {
                keys.forEach(key -> Schemas.require(schema, String.valueOf(key)));
            }
        }
    }

    private void choices(Schema<?> schema, Kind kind) {
        List<?> allowed = listed(rules);
        // An enum that is there comes from Java, whose constants may have other names in JSON.
        if (kind.holds(allowed) && (schema.getEnum() == null || schema.getEnum().containsAll(allowed))) {
            schemas.setEnum(schema, allowed);
        }
        for (Entry rule : rules.rules()) {
            if (rule.name().equals("not_in")
                    && rule.arguments().get(0) instanceof List<?> refused
                    && kind.holds(refused)
                    && schema.getEnum() == null
                    && schema.getNot() == null) {
                Schema<?> not = schemas.any();
                schemas.setEnum(not, refused);
                schema.setNot(not);
            }
        }
    }

    /** The values that {@code in_array} or {@code is_value} allows. */
    private static List<?> listed(RuleOutline rules) {
        for (Entry rule : rules.rules()) {
            if (rule.name().equals("in_array") && rule.arguments().get(0) instanceof List<?> values) {
                return values;
            } else if (rule.name().equals("is_value")) {
                return rule.arguments().subList(0, 1);
            }
        }
        return List.of();
    }
}
