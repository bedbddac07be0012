package io.luminova.integration.openapi;

import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.value.Measure;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rules of one field that the document can describe, and what they say about whether it must be sent. */
record ShownRules(RuleOutline outline) {
    static final ShownRules NONE = new ShownRules(new RuleOutline(List.of(), Measure.OPEN, false));

    /** Leaves out all else of a field that may be excluded. */
    static ShownRules of(RuleOutline outline) {
        List<RuleOutline.Entry> exclusions = outline.rules().stream()
                .filter(rule -> rule.definition().is(Trait.EXCLUDES))
                .toList();
        return new ShownRules(
                exclusions.isEmpty() ? outline : new RuleOutline(exclusions, outline.measure(), outline.laravel()));
    }

    /** Of each field of a set. */
    static Map<String, ShownRules> of(Map<String, RuleOutline> set) {
        Map<String, ShownRules> fields = new LinkedHashMap<>();
        set.forEach((name, outline) -> fields.put(name, of(outline)));
        return fields;
    }

    List<RuleDefinition> all() {
        return outline.definitions();
    }

    boolean has(Trait... traits) {
        return outline.has(traits);
    }

    /** What the rules say under a keyword, in their order. */
    List<Object> say(Keyword keyword) {
        return all().stream()
                .flatMap(rule -> Stream.ofNullable(rule.schema(keyword)))
                .toList();
    }

    ValueKind kind() {
        return all().stream()
                .map(RuleDefinition::kind)
                .min(Comparator.naturalOrder())
                .orElse(ValueKind.ANY);
    }

    boolean mustBeSent() {
        return has(Trait.MUST_BE_SENT) && !has(Trait.SOMETIMES) && !has(Trait.DEFAULTS);
    }

    /** Whether null, blank text and an empty list are refused. */
    boolean refusesEmpty() {
        return has(Trait.REFUSES_EMPTY) && !has(Trait.DEFAULTS);
    }

    /** Whether blank text, an empty list and an empty map pass whatever the other rules say. */
    boolean letsEmptyThrough() {
        return (has(Trait.NULLABLE) || has(Trait.DEFAULTS)) && !refusesEmpty();
    }

    /** Whether the other rules see something else than was sent. */
    boolean changesValue() {
        return has(Trait.CHANGES_VALUE);
    }
}
