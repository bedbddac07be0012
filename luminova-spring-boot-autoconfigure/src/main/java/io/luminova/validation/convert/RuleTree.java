package io.luminova.validation.convert;

import io.luminova.validation.rule.engine.FieldRules;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.InputSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Field names as a tree, with the rules that have yet to see their values. It is filled once and then only read. */
public final class RuleTree {
    /** The step that stands for each item of a list or value of a map. */
    public static final String EACH = "*";

    /** Nothing may be added to it. */
    public static final RuleTree EMPTY = new RuleTree();

    private final List<FieldRules> rules = new ArrayList<>();
    private final Map<String, RuleTree> parts = new LinkedHashMap<>();

    private final Map<Shape, List<RuleTree>> byProperty = new ConcurrentHashMap<>();

    /** The tree at the end of a path, which is added if it is new. */
    public RuleTree at(List<String> steps) {
        RuleTree tree = this;
        for (String step : steps) {
            tree = tree.parts.computeIfAbsent(step, unused -> new RuleTree());
        }
        return tree;
    }

    public void add(FieldRules more) {
        rules.add(more);
    }

    /** What the rules at this place hand on for a value. */
    public @Nullable Object deliver(@Nullable Object sent, InputSource source) {
        Object value = sent;
        for (FieldRules each : rules) {
            value = value instanceof DateText ? value : each.deliver(value, source);
        }
        return value;
    }

    /** The rules at this place that say how a date is spelt. */
    public Optional<FieldRules> dateRules() {
        return rules.stream().filter(FieldRules::spellsDates).findFirst();
    }

    /** A {@link DateText} for text that is not in the format of the trees' rules, but that they pass. Else the text. */
    static Object readOtherwise(List<RuleTree> trees, String text) {
        return trees.stream()
                .flatMap(tree -> tree.dateRules().stream())
                .findFirst()
                .<Object>map(rules -> rules.readOtherwise(text))
                .orElse(text);
    }

    /** The parts that say anything of a property. The test of their names must answer the same for it each time. */
    List<RuleTree> partsFor(Shape property, Predicate<String> meansIt) {
        if (parts.isEmpty()) {
            return List.of();
        }
        List<RuleTree> found = byProperty.get(property);
        if (found == null) {
            found = parts.keySet().stream()
                    .filter(meansIt)
                    .map(parts::get)
                    .filter(part -> !part.rules.isEmpty() || !part.parts.isEmpty())
                    .toList();
            byProperty.put(property, found);
        }
        return found;
    }

    Map<String, RuleTree> parts() {
        return Collections.unmodifiableMap(parts);
    }

    boolean readsDates() {
        return rules.stream().anyMatch(FieldRules::readsDates);
    }

    /** Whether a rule at this place lets the value be null. */
    public boolean isNullable() {
        return rules.stream().anyMatch(FieldRules::isNullable);
    }

    /** Gives what the trees have for each key, and the same list for all keys that none of them names. */
    static Function<String, List<RuleTree>> ofItems(List<RuleTree> trees) {
        if (trees.isEmpty()) {
            return key -> trees;
        }
        List<RuleTree> usual = trees.stream()
                .map(tree -> tree.parts.get(EACH))
                .filter(Objects::nonNull)
                .toList();
        return key -> trees.stream().noneMatch(tree -> tree.parts.containsKey(key))
                ? usual
                : Stream.concat(
                                usual.stream(),
                                trees.stream().map(tree -> tree.parts.get(key)).filter(Objects::nonNull))
                        .toList();
    }
}
