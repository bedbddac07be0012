package io.luminova.validation.convert;

import io.luminova.validation.rule.FieldRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Field names as a tree, with the rules that have yet to see their values. It is filled once and then only read. */
public final class RuleTree {
    /** The step that stands for each item of a list or value of a map. */
    public static final String EACH = "*";

    private final List<FieldRules> rules = new ArrayList<>();
    private final Map<String, RuleTree> parts = new LinkedHashMap<>();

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

    List<FieldRules> rules() {
        return rules;
    }

    Map<String, RuleTree> parts() {
        return Collections.unmodifiableMap(parts);
    }

    /** What the trees have for one item of a list or map. */
    static List<RuleTree> ofItem(List<RuleTree> trees, String key) {
        List<RuleTree> found = new ArrayList<>(0);
        for (RuleTree tree : trees) {
            addIfPresent(found, tree.parts.get(EACH));
            addIfPresent(found, tree.parts.get(key));
        }
        return found;
    }

    private static void addIfPresent(List<RuleTree> trees, @Nullable RuleTree tree) {
        if (tree != null) {
            trees.add(tree);
        }
    }
}
