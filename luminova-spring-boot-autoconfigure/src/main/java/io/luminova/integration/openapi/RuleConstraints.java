package io.luminova.integration.openapi;

import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.engine.RuleOutline.Entry;
import io.luminova.validation.rule.value.Measure;
import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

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
        return switch (rules.kind()) {
            case FILE, TEXT, CHARACTERS -> SchemaType.STRING;
            case INTEGER -> SchemaType.INTEGER;
            case NUMBER -> SchemaType.NUMBER;
            case BOOLEAN -> SchemaType.BOOLEAN;
            case OBJECT -> SchemaType.OBJECT;
            case LIST -> SchemaType.ARRAY;
            case ANY ->
                rules.say(Keyword.WORDS).isEmpty()
                        ? SchemaType.ofValues(ListedValues.allowed(rules, SchemaType.ANY))
                        : SchemaType.ANY;
        };
    }

    /** The type to show where nothing else states one. Laravel's {@code max:255} and {@code in:a,b} suit several. */
    static SchemaType usualKindOf(ShownRules rules) {
        if (!rules.say(Keyword.WORDS).isEmpty()) {
            return SchemaType.ofValues(ListedValues.allowed(rules, SchemaType.ANY));
        } else if (rules.all().stream().anyMatch(rule -> rule.is(Trait.COMPARES) && rule.measured() != null)) {
            return SchemaType.NUMBER;
        }
        return rules.all().stream().anyMatch(rule -> rule.isLaravel() && rule.measured() == Measure.OPEN)
                ? SchemaType.STRING
                : SchemaType.ANY;
    }

    /**
     * Adds to the constraints that the schema has.
     *
     * @param java whether the rules see a Java property, whose type settles what a limit measures
     */
    void applyTo(Schema<?> schema, boolean java) {
        SchemaType kind = SchemaType.of(schema);
        if (kind == SchemaType.STRING) {
            if (rules.kind() == ValueKind.FILE) {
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
        for (Entry rule : rules.outline().rules()) {
            if (rule.definition().is(Trait.DEFAULTS) && kind.holds(rule.arguments())) {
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
        if (!rules.has(Trait.TRIMS)) {
            SchemaLimits.lower(filled.getMaxLength(), length.maxCount(), filled::setMaxLength);
            rules.all().forEach(rule -> spelling(rule, filled));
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
        numbers(Keyword.ABOVE).forEach(limit -> schemas.requireBeyond(schema, limit, true));
        numbers(Keyword.BELOW).forEach(limit -> schemas.requireBeyond(schema, limit, false));
        numbers(Keyword.MULTIPLE_OF).forEach(divisor -> schema.setMultipleOf(divisor.abs()));
    }

    private Stream<BigDecimal> numbers(Keyword keyword) {
        return rules.say(keyword).stream().flatMap(written -> Stream.ofNullable(SchemaLimits.number(written)));
    }

    private void spelling(RuleDefinition rule, Schema<?> schema) {
        if (rule.schema(Keyword.FORMAT) instanceof String format && schema.getFormat() == null) {
            schema.setFormat(format);
        }
        if (rule.schema(Keyword.PATTERN) instanceof String pattern) {
            schemas.addPattern(schema, pattern);
        }
        if (rule.schema(Keyword.EXPRESSION) instanceof String java) {
            (rule.isLaravel() ? PortableRegex.ofPcre(java) : PortableRegex.of(java))
                    .ifPresent(pattern -> schemas.addPattern(schema, pattern));
        }
        if (rule.schema(Keyword.EXAMPLE) instanceof String example && schema.getExample() == null) {
            schema.setExample(example);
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
        if (rules.has(Trait.DISTINCT) && (items == null || items.get$ref() == null)) {
            schema.setUniqueItems(true);
        }
    }

    /** The rules for a list that hold for each of its items. */
    void applyToItems(Schema<?> items) {
        if (SchemaType.of(items) == SchemaType.ANY && items.get$ref() == null) {
            schemas.setKind(items, SchemaType.ofValues(ListedValues.allowed(rules, SchemaType.ANY)));
        }
        if (rules.say(Keyword.CONSTANT).isEmpty()) {
            allowed(items, SchemaType.of(items));
        }
        // Laravel's not_in refuses a list only if all its items are listed.
        if (rules.say(Keyword.NOT_WORDS).isEmpty()) {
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
        for (Object required : rules.say(Keyword.REQUIRED_KEYS)) {
            if (required instanceof List<?> keys && SchemaType.STRING.holds(keys)) {
                keys.forEach(key -> Schemas.require(schema, String.valueOf(key)));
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
