package io.luminova.validation.rule;

import io.luminova.validation.rule.value.BeanProperties;
import io.luminova.validation.rule.value.FieldPath;
import java.util.List;
import java.util.Map;

/**
 * The way from a field to another one that its rule reads.
 *
 * @param name the other field, as the rule names it
 * @param declaredName the same from the root, as a translation names it
 * @param shared how many steps of their paths are the same, wildcards included
 * @param rest the names that lead on from there. A wildcard stands for the place of the field in a list of its own
 * @param wildcards how many of the shared steps are wildcards
 * @param rules those of the other field
 */
public record FieldReference(
        String name, String declaredName, int shared, List<String> rest, int wildcards, List<RuleDefinition> rules) {
    /**
     * Finds the path from one field to the field that its rule names.
     *
     * @param declared all the set's fields, each with its rules
     * @throws IllegalArgumentException if the name leads to no field
     */
    public static FieldReference between(
            FieldPath from, String written, boolean fromRoot, Map<FieldPath, List<RuleDefinition>> declared) {
        FieldPath to = FieldPath.parse(written);
        FieldPath sibling = from.sibling(to);
        if (!fromRoot && !declared.containsKey(to) && declared.containsKey(sibling)) {
            to = sibling;
        }
        if (to.equals(from)) {
            throw new IllegalArgumentException("It names the field itself.");
        }
        int shared = 0;
        while (shared < Math.min(from.depth() - 1, to.depth())
                && from.step(shared).equals(to.step(shared))) {
            shared++;
        }
        List<String> rest = to.steps().subList(shared, to.depth());
        if (fromRoot ? to.wildcards() > from.wildcards() : rest.contains(FieldPath.EACH)) {
            throw new IllegalArgumentException(
                    "The * in " + written + " does not stand for an item that this field is in.");
        }
        return new FieldReference(
                written, to.name(), shared, rest, to.first(shared).wildcards(), rulesAt(to, declared));
    }

    /** A Java property may be named in snake case, and {@code items.0} has the rules of {@code items.*}. */
    private static List<RuleDefinition> rulesAt(FieldPath path, Map<FieldPath, List<RuleDefinition>> declared) {
        if (declared.containsKey(path)) {
            return declared.get(path);
        }
        FieldPath camel = new FieldPath(
                path.steps().stream().map(BeanProperties::camelCase).toList());
        return declared.entrySet().stream()
                .filter(field -> field.getKey().depth() == path.depth())
                .filter(field -> field.getKey().leadsTo(path) || field.getKey().equals(camel))
                .flatMap(field -> field.getValue().stream())
                .toList();
    }
}
