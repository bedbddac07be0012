package io.luminova.integration.openapi;

import io.luminova.validation.rule.engine.RuleOutline.Entry;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.value.Measure;
import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes one rule string into a schema. What a schema cannot say without rejecting valid input is left out. */
final class RuleConstraints {
    private static final String BLANK = "^[\\s\\x1C-\\x1F]*$";
    private static final Set<String> ENCODED_FORMATS =
            Set.of("byte", "binary", "date", "date-time", "time", "duration");

    private final Schemas schemas;
    private final ShownRules rules;

    RuleConstraints(Schemas schemas, ShownRules rules) {
        this.schemas = schemas;
        this.rules = rules;
    }

    /** The type that the rules ask for. */
    static SchemaType kindOf(ShownRules rules) {
        if (isFile(rules) || rules.all().stream().anyMatch(TextConstraints::takesOnlyText)) {
            return SchemaType.STRING;
        } else if (rules.has("integer")) {
            return SchemaType.INTEGER;
        } else if (rules.hasAny(
                "numeric",
                "float",
                "decimal",
                "latitude",
                "longitude",
                "minlimit",
                "maxlimit",
                "limit",
                "multiple_of")) {
            return SchemaType.NUMBER;
        } else if (rules.hasAny("boolean", "accepted", "declined")) {
            return SchemaType.BOOLEAN;
        } else if (rules.hasAny("keys_exists", "key_exists", "required_array_keys", "in_array_keys")
                || rules.all().stream()
                        .anyMatch(rule ->
                                rule.name().equals("array") && !rule.arguments().isEmpty())) {
            return SchemaType.OBJECT;
        } else if (rules.hasAny("array", "list", "minsize", "maxsize", "size", "contains", "doesnt_contain")) {
            return SchemaType.ARRAY;
        } else if (rules.all().stream().anyMatch(TextConstraints::readsAsText)) {
            return SchemaType.STRING;
        }
        return rules.has("in") ? SchemaType.ANY : SchemaType.ofValues(ListedValues.allowed(rules, SchemaType.ANY));
    }

    /** The type to show where nothing else states one. Laravel's {@code max:255} and {@code in:a,b} suit several. */
    static SchemaType usualKindOf(ShownRules rules) {
        if (rules.has("in")) {
            return SchemaType.ofValues(ListedValues.allowed(rules, SchemaType.ANY));
        } else if (rules.all().stream().anyMatch(SchemaLimits::comparesWithNumber)) {
            return SchemaType.NUMBER;
        }
        return rules.all().stream()
                        .anyMatch(
                                rule -> rule.dialect() == Dialect.LARAVEL && SchemaLimits.GENERAL.contains(rule.name()))
                ? SchemaType.STRING
                : SchemaType.ANY;
    }

    private static boolean isFile(ShownRules rules) {
        return rules.hasAny("file", "image", "mimes", "mimetypes", "extensions", "dimensions");
    }

    /**
     * Adds to the constraints that the schema has.
     *
     * @param java whether the rules see a Java property, whose type settles what a limit measures
     */
    void applyTo(Schema<?> schema, boolean java) {
        SchemaType kind = SchemaType.of(schema);
        if (kind == SchemaType.STRING) {
            if (isFile(rules)) {
                schema.setFormat("binary");
            }
            if (schema.getFormat() == null || !ENCODED_FORMATS.contains(schema.getFormat())) {
                text(schema, java);
            }
        } else if (kind == SchemaType.ARRAY) {
            list(schema);
        } else if (kind == SchemaType.OBJECT) {
            map(schema);
        } else {
            number(schema, kind, java);
            choices(schema, kind);
        }
        for (Entry rule : rules.all()) {
            if (rule.name().equals("default") && kind.holds(rule.arguments())) {
                schema.setDefault(rule.arguments().get(0));
            }
        }
    }

    private void text(Schema<?> schema, boolean java) {
        boolean orBlank = rules.letsEmptyThrough();
        Schema<?> filled = orBlank ? schemas.any() : schema;
        SchemaLimits length = SchemaLimits.of(rules, Measure.LENGTH, java);
        SchemaLimits.raise(filled.getMinLength(), length.minCount(rules.refusesEmpty()), filled::setMinLength);
        // Text that will be trimmed may come with any number of spaces around it.
        if (!rules.has("trim")) {
            SchemaLimits.lower(filled.getMaxLength(), length.maxCount(), filled::setMaxLength);
            rules.all().forEach(rule -> TextConstraints.apply(rule, filled, schemas));
            choices(filled, SchemaType.STRING);
        }
        if (orBlank && schema.getAnyOf() == null && !filled.equals(schemas.any())) {
            schema.addAnyOfItem(filled).addAnyOfItem(schemas.any().pattern(BLANK));
        }
    }

    private void number(Schema<?> schema, SchemaType kind, boolean java) {
        if (kind == SchemaType.BOOLEAN) {
            return;
        }
        SchemaLimits value = SchemaLimits.of(rules, Measure.VALUE, java);
        SchemaLimits.raise(schema.getMinimum(), value.min(), schema::setMinimum);
        SchemaLimits.lower(schema.getMaximum(), value.max(), schema::setMaximum);
        for (Entry rule : rules.all()) {
            String sign = Set.of("integer", "float", "decimal").contains(rule.name())
                    ? TextConstraints.argument(rule).toLowerCase(Locale.ROOT)
                    : "";
            if (sign.equals("positive") || sign.equals("negative")) {
                schemas.requireBeyond(schema, BigDecimal.ZERO, sign.equals("positive"));
            }
            BigDecimal number = SchemaLimits.number(rule, 0);
            if (number != null && Set.of("gt", "lt").contains(rule.name())) {
                schemas.requireBeyond(schema, number, rule.name().equals("gt"));
            } else if (number != null && rule.name().equals("multiple_of")) {
                schema.setMultipleOf(number.abs());
            }
        }
    }

    private void list(Schema<?> schema) {
        SchemaLimits count = SchemaLimits.of(rules, Measure.COUNT, true);
        if (!rules.letsEmptyThrough()) {
            SchemaLimits.raise(schema.getMinItems(), count.minCount(rules.refusesEmpty()), schema::setMinItems);
        }
        SchemaLimits.lower(schema.getMaxItems(), count.maxCount(), schema::setMaxItems);
        Schema<?> items = schema.getItems();
        // uniqueItems would be too strict for Java objects: two with the same JSON need not be equal.
        if (rules.has("distinct") && (items == null || items.get$ref() == null)) {
            schema.setUniqueItems(true);
        }
    }

    /** The rules for a list that hold for each of its items. */
    void applyToItems(Schema<?> items) {
        if (SchemaType.of(items) == SchemaType.ANY && items.get$ref() == null) {
            schemas.setKind(items, SchemaType.ofValues(ListedValues.allowed(rules, SchemaType.ANY)));
        }
        if (!rules.hasAny("is_value", "accepted", "declined")) {
            allowed(items, SchemaType.of(items));
        }
        // Laravel's not_in refuses a list only if all its items are listed.
        if (rules.all().stream().noneMatch(rule -> rule.name().equals("not_in") && rule.dialect() == Dialect.LARAVEL)) {
            refused(items, SchemaType.of(items));
        }
    }

    private void map(Schema<?> schema) {
        // No count is stated for an object with named members: it may be a Java object, or defaults may add members.
        if (!Schemas.properties(schema).isEmpty()) {
            return;
        }
        SchemaLimits count = SchemaLimits.of(rules, Measure.COUNT, true);
        SchemaLimits.lower(schema.getMaxProperties(), count.maxCount(), schema::setMaxProperties);
        if (rules.letsEmptyThrough()) {
            return;
        }
        SchemaLimits.raise(schema.getMinProperties(), count.minCount(rules.refusesEmpty()), schema::setMinProperties);
        for (Entry rule : rules.all()) {
            if (rule.name().equals("keys_exists")
                    && rule.arguments().get(0) instanceof List<?> keys
                    && SchemaType.STRING.holds(keys)) {
                keys.forEach(key -> Schemas.require(schema, String.valueOf(key)));
            } else if (rule.name().equals("required_array_keys")) {
                TextConstraints.words(rule).forEach(key -> Schemas.require(schema, key));
            }
        }
    }

    private void choices(Schema<?> schema, SchemaType kind) {
        allowed(schema, kind);
        refused(schema, kind);
    }

    private void allowed(Schema<?> schema, SchemaType kind) {
        List<?> allowed = ListedValues.allowed(rules, kind);
        // An enum that is there comes from Java, whose constants may have other names in JSON.
        if (kind.holds(allowed) && (schema.getEnum() == null || schema.getEnum().containsAll(allowed))) {
            schemas.setEnum(schema, allowed);
        }
    }

    private void refused(Schema<?> schema, SchemaType kind) {
        List<?> refused = ListedValues.refused(rules, kind);
        if (kind.holds(refused) && schema.getEnum() == null && schema.getNot() == null) {
            Schema<?> not = schemas.any();
            schemas.setEnum(not, refused);
            schema.setNot(not);
        }
    }
}
