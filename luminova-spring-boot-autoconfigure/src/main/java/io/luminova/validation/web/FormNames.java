package io.luminova.validation.web;

import io.luminova.validation.RuleSets;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.form.FormErrors;
import io.luminova.validation.form.InputErrors;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.value.FieldPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Knows which rule set or class a name in a view's model stands for, and so which fields of an {@code Input} under that name
 * are checkboxes. The start-up check tells it the classes. It is asked when such a form is shown.
 */
final class FormNames {
    private final RuleSets ruleSets;
    private final DeclaredRules declared;
    private final Map<String, Set<ResolvableType>> classes = new ConcurrentHashMap<>();
    private final Map<String, List<FieldPath>> checkboxesOfSets = new ConcurrentHashMap<>();

    FormNames(RuleSets ruleSets, DeclaredRules declared) {
        this.ruleSets = ruleSets;
        this.declared = declared;
    }

    void declare(ValidatedParameter parameter) {
        classes.computeIfAbsent(parameter.formName(), name -> ConcurrentHashMap.newKeySet())
                .add(parameter.type());
    }

    /** For a form that is an {@code Input} or a map. */
    FormErrors errorsOf(String name, Map<?, ?> data, Map<?, ?> typed) {
        List<FieldPath> known = checkboxesOfSets.get(name);
        List<FieldPath> ofSet = known != null ? known : checkboxesOf(name);
        checkboxesOfSets.put(name, ofSet);
        return new InputErrors(name, data, typed, field -> {
            FieldPath shown = new FieldPath(FieldPath.keysOf(field));
            return isBoolean(name, field)
                    || ofSet.stream().anyMatch(each -> each.depth() == shown.depth() && each.leadsTo(shown));
        });
    }

    /** Several classes may have the name. Those that have the field must agree. */
    private boolean isBoolean(String name, String field) {
        return classes.getOrDefault(name, Set.of()).stream()
                .flatMap(type -> Stream.ofNullable(FieldPaths.typeAt(type, field)))
                .map(ClassUtils::resolvePrimitiveIfNecessary)
                .collect(Collectors.toSet())
                .equals(Set.of(Boolean.class));
    }

    /** Such a checkbox sends "true", which Laravel's {@code boolean} refuses. */
    private List<FieldPath> checkboxesOf(String name) {
        Map<String, RuleOutline> outlines = ruleSets.names().contains(name) ? declared.outlinesOf(name) : Map.of();
        List<FieldPath> fields = new ArrayList<>();
        outlines.forEach((field, outline) -> {
            if (outline.has(Trait.CHECKBOX) && !(outline.laravel() && outline.has(Trait.BOOLEAN))) {
                fields.add(FieldPath.parse(field));
            }
        });
        return fields;
    }
}
