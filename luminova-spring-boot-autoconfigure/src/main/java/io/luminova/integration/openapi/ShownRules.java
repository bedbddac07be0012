package io.luminova.integration.openapi;

import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.engine.RuleOutline.Entry;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.value.Measure;
import java.util.List;
import java.util.stream.Stream;

/** The rules of one field that the document can describe, and what they say about whether it must be sent. */
record ShownRules(RuleOutline outline) {
    static final ShownRules NONE = new ShownRules(new RuleOutline(List.of(), Measure.OPEN));

    /** Leaves out the application's own rules, those that read another field, and all of a field that may be excluded. */
    static ShownRules of(RuleOutline outline) {
        List<Entry> builtIn = outline.rules().stream()
                .filter(rule -> rule.dialect() != Dialect.APPLICATION)
                .toList();
        List<Entry> exclusions = builtIn.stream()
                .filter(rule -> rule.name().startsWith("exclude"))
                .toList();
        List<Entry> shown = !exclusions.isEmpty()
                ? exclusions
                // Comparisons such as gt:other stay, because beside them a limit measures the value.
                : builtIn.stream()
                        .filter(rule -> !(rule.name().equals("in_array") && rule.readsOtherField()))
                        .toList();
        return new ShownRules(new RuleOutline(shown, outline.measure()));
    }

    List<Entry> all() {
        return outline.rules();
    }

    boolean has(String name) {
        return outline.has(name);
    }

    boolean hasAny(String... names) {
        return Stream.of(names).anyMatch(this::has);
    }

    boolean mayBeExcluded() {
        return all().stream().anyMatch(rule -> rule.name().startsWith("exclude"));
    }

    /** Whether a client has no reason to send it. */
    boolean isForbidden() {
        return hasAny("prohibited", "missing");
    }

    boolean mustBeSent() {
        return hasAny("required", "present", "accepted", "declined") && !hasAny("sometimes", "default");
    }

    /** Whether null, blank text and an empty list are refused. */
    boolean refusesEmpty() {
        return hasAny("required", "filled", "accepted", "declined") && !has("default");
    }

    /** Whether blank text, an empty list and an empty map pass whatever the other rules say. */
    boolean letsEmptyThrough() {
        return hasAny("nullable", "default") && !refusesEmpty();
    }

    /** Whether the other rules see something else than was sent. */
    boolean changesValue() {
        return hasAny("trim", "default");
    }
}
