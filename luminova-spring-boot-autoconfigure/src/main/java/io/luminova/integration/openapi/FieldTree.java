package io.luminova.integration.openapi;

import static java.util.Objects.requireNonNull;

import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.value.FieldPath;
import io.swagger.v3.oas.models.media.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Nests the fields of a rule set by their dotted names, so that {@code InputDescriber} can show them as one schema. */
final class FieldTree {
    private static final String EACH = "*";

    private final Map<String, FieldTree> children = new LinkedHashMap<>();
    private ShownRules rules = ShownRules.NONE;

    private FieldTree() {}

    /** Builds the tree from the names of the set's fields. */
    static FieldTree of(Map<String, RuleOutline> set) {
        FieldTree root = new FieldTree();
        ShownRules.of(set).forEach((name, rules) -> {
            FieldTree node = root;
            for (String step : FieldPath.parse(name).steps()) {
                node = node.children.computeIfAbsent(step, unused -> new FieldTree());
            }
            node.rules = rules;
        });
        root.tidy();
        return root;
    }

    /** Drops what is not to be sent or may not be checked, and adds the fields that only repeat another. */
    private void tidy() {
        if (rules.has(Trait.EXCLUDES)) {
            children.clear();
        }
        Map<String, FieldTree> declared = new LinkedHashMap<>(children);
        children.clear();
        declared.forEach((name, field) -> {
            field.tidy();
            if (field.rules.has(Trait.FORBIDS) && !name.equals(EACH) && !declared.containsKey(EACH)) {
                return;
            }
            children.put(name, field);
            for (Object suffix : field.rules.say(Keyword.REPEATED_AS)) {
                if (!name.equals(EACH) && !declared.containsKey(name + suffix)) {
                    children.put(name + suffix, field.repeated());
                }
            }
        });
    }

    private FieldTree repeated() {
        FieldTree copy = new FieldTree();
        copy.rules = rules.changesValue() ? ShownRules.NONE : rules;
        return copy;
    }

    /**
     * The schema of the input.
     *
     * @param json whether it is JSON, which unlike a form can hold null
     * @param known what a class says about a field, or null
     */
    Schema<?> schema(Schemas schemas, boolean json, Function<String, @Nullable Schema<?>> known) {
        Schema<?> root = schemas.of(SchemaType.OBJECT);
        children.forEach((name, field) -> {
            if (name.equals(EACH)) {
                root.setAdditionalProperties(field.describe(schemas.of(field.shownKind()), schemas, json));
                return;
            }
            // The class's constraints hold for the value that the set has made, not for the one that was sent.
            Schema<?> base = field.children.isEmpty() && !field.rules.changesValue() ? known.apply(name) : null;
            boolean fits = base != null && (field.kind() == SchemaType.ANY || field.kind() == SchemaType.of(base));
            root.addProperty(
                    name,
                    field.describe(
                            fits ? schemas.copy(requireNonNull(base)) : schemas.of(field.shownKind()), schemas, json));
        });
        requiredChildren().forEach(name -> Schemas.require(root, name));
        return root;
    }

    private Schema<?> describe(Schema<?> schema, Schemas schemas, boolean json) {
        FieldTree each = children.get(EACH);
        if (each != null && children.size() == 1) {
            Schema<?> item = each.describe(schemas.of(each.shownKind()), schemas, json);
            if (SchemaType.of(schema) == SchemaType.ARRAY) {
                schema.setItems(item);
            } else {
                schema.setAdditionalProperties(item);
            }
        } else if (hasMembers()) {
            members(schema, schemas, json);
        }
        RuleConstraints constraints = new RuleConstraints(schemas, rules);
        constraints.applyTo(schema, false);
        if (SchemaType.of(schema) == SchemaType.ARRAY
                && schema.getItems() != null
                && (each == null || !each.rules.changesValue())) {
            constraints.applyToItems(schema.getItems());
        }
        if (json && !rules.refusesEmpty() && !needsParts()) {
            schemas.allowNull(schema);
        }
        return schema;
    }

    private void members(Schema<?> object, Schemas schemas, boolean json) {
        children.forEach((name, field) ->
                object.addProperty(name, field.describe(schemas.of(field.shownKind()), schemas, json)));
        Schema<?> filled = rules.letsEmptyThrough() ? schemas.any() : object;
        requiredChildren().forEach(name -> Schemas.require(filled, name));
        if (rules.letsEmptyThrough() && filled.getRequired() != null) {
            object.addAnyOfItem(filled).addAnyOfItem(schemas.any().maxProperties(0));
        }
    }

    private SchemaType shownKind() {
        return kind() == SchemaType.ANY && children.isEmpty() ? RuleConstraints.usualKindOf(rules) : kind();
    }

    private SchemaType kind() {
        SchemaType own = RuleConstraints.kindOf(rules);
        if (children.isEmpty()) {
            return own;
        } else if (children.keySet().equals(Set.of(EACH))) {
            return own == SchemaType.OBJECT ? SchemaType.OBJECT : SchemaType.ARRAY;
        }
        return hasMembers() ? SchemaType.OBJECT : SchemaType.ANY;
    }

    /**
     * Whether the field is an object with named members. False if a number or a wildcard among the names means that it
     * could be a list.
     */
    private boolean hasMembers() {
        return !children.isEmpty()
                && children.keySet().stream().noneMatch(name -> name.equals(EACH) || name.matches("[0-9]+"));
    }

    private List<String> requiredChildren() {
        // Beside a wildcard no member is listed as required, because the wildcard's default could fill it.
        return children.entrySet().stream()
                .filter(child -> !children.containsKey(EACH) && child.getValue().isRequired())
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean isRequired() {
        return rules.mustBeSent() || needsParts();
    }

    private boolean needsParts() {
        return (rules.has(Trait.REQUIRES, Trait.MUST_BE_SENT)
                        || !(rules.has(Trait.NULLABLE) || rules.has(Trait.DEFAULTS)))
                && !rules.has(Trait.SOMETIMES)
                && !requiredChildren().isEmpty();
    }
}
