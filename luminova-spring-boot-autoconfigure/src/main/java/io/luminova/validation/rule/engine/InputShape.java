package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.value.BeanProperties;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.SmallMap;
import io.luminova.validation.rule.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tree of the fields that a set names. It prepares input for the checks, and afterwards selects the data that is
 * passed on.
 */
final class InputShape {
    private final Map<String, InputShape> named = new LinkedHashMap<>();
    private final @Nullable InputShape each;
    private final boolean declared;
    private final boolean trims;
    private final boolean expectsList;
    private final @Nullable Object fallback;
    private final boolean changes;
    private final boolean changesForms;
    private final List<ValueDelivery> deliveries;
    private final boolean checkbox;
    /** The rules of some field at or below this one. They are kept only because they can recognise an uploaded file. */
    private final @Nullable FieldRules anyRules;

    private final boolean nullable;
    private final boolean nullableWithin;
    private final boolean readsDates;

    /** The shape at a depth, given the fields whose paths lead through it or end in it. */
    InputShape(List<CompiledField> fields, int depth) {
        List<FieldRules> own = fields.stream()
                .filter(field -> field.path().depth() == depth)
                .map(CompiledField::rules)
                .toList();
        List<CompiledField> deeper =
                fields.stream().filter(field -> field.path().depth() > depth).toList();
        for (CompiledField field : deeper) {
            named.computeIfAbsent(
                    field.path().step(depth), step -> new InputShape(through(deeper, depth, step), depth + 1));
        }
        boolean changesBelow = named.values().stream().anyMatch(child -> child.changes);
        boolean changesFormsBelow = named.values().stream().anyMatch(child -> child.changesForms);
        boolean inItem = fields.stream()
                .anyMatch(field -> field.path().first(depth).steps().contains(FieldPath.EACH));
        anyRules = fields.isEmpty() ? null : fields.get(0).rules();
        deliveries = own.stream().map(FieldRules::delivery).toList();
        nullable = deliveries.stream().anyMatch(ValueDelivery::isNullable);
        nullableWithin =
                fields.stream().anyMatch(field -> field.rules().delivery().isNullable());
        readsDates = fields.stream().anyMatch(field -> field.rules().delivery().readsDates());
        each = named.remove(FieldPath.EACH);
        declared = !own.isEmpty();
        trims = has(own, Trait.TRIMS);
        expectsList = each != null
                || deliveries.stream().anyMatch(ValueDelivery::expectsList)
                || (!inItem && has(own, Trait.DISTINCT));
        checkbox = !expectsList && deliveries.stream().anyMatch(ValueDelivery::isCheckbox);
        Object first = Values.ABSENT;
        for (FieldRules rules : own) {
            first = first == Values.ABSENT ? rules.fallback() : first;
        }
        fallback = first;
        changes = trims || fallback != Values.ABSENT || changesBelow;
        changesForms = changes || expectsList || checkbox || changesFormsBelow;
    }

    private static List<CompiledField> through(List<CompiledField> fields, int depth, String step) {
        return fields.stream()
                .filter(field -> field.path().step(depth).equals(step)
                        || field.path().step(depth).equals(FieldPath.EACH))
                .toList();
    }

    private static boolean has(List<FieldRules> own, Trait trait) {
        return own.stream().anyMatch(rules -> rules.outline().has(trait));
    }

    Map<String, InputShape> children() {
        return named;
    }

    boolean readsDates() {
        return readsDates;
    }

    boolean hasWildcard() {
        return each != null;
    }

    /** Whether the field has rules of its own, and not only its parts. */
    boolean isDeclared() {
        return declared;
    }

    /** The shape of a part. Null if no rule names it. */
    @Nullable
    InputShape at(String key) {
        return named.getOrDefault(key, each);
    }

    boolean isLeaf() {
        return each == null && named.isEmpty();
    }

    /** The value with trimming, defaults and a form's lists of one applied. The input itself is not changed. */
    @Nullable
    Object prepare(@Nullable Object input, InputSource source) {
        if (!(source == InputSource.FORM ? changesForms : changes)) {
            return input;
        }
        Object sent = checkbox && source == InputSource.FORM ? BooleanValues.lastOfCheckbox(input) : input;
        Object value = trims && sent instanceof String text ? Values.trim(text) : sent;
        if (fallback != Values.ABSENT && Values.isEmpty(value)) {
            value = fallback;
        } else if (expectsList
                && source == InputSource.FORM
                && value != null
                && (value instanceof String || (anyRules != null && anyRules.isFile(value)))) {
            value = Values.isEmpty(value) ? List.of() : List.of(value);
        }
        if (isLeaf()) {
            return value;
        }
        if (Values.isMissing(value)) {
            // A missing parent is created from the defaults of its parts, unless it has rules of its own.
            Map<String, @Nullable Object> made = declared ? Map.of() : prepareMap(Map.of(), source);
            return made.isEmpty() ? value : made;
        }
        if (value instanceof Map<?, ?> map) {
            return prepareMap(map, source);
        }
        Collection<?> list = Values.list(value);
        if (list == null) {
            return value;
        }
        List<@Nullable Object> prepared = new ArrayList<>(list.size());
        for (Object item : list) {
            InputShape shape = itemAt(prepared.size());
            prepared.add(shape == null ? item : shape.prepare(item, source));
        }
        return prepared;
    }

    private Map<String, @Nullable Object> prepareMap(Map<?, ?> map, InputSource source) {
        Map<String, @Nullable Object> prepared = new LinkedHashMap<>();
        map.forEach((key, value) -> {
            String name = String.valueOf(key);
            prepared.put(name, each == null || named.containsKey(name) ? value : each.prepare(value, source));
        });
        named.forEach((name, shape) -> putPresent(prepared, name, shape.prepare(Values.entry(map, name), source)));
        return prepared;
    }

    /** The value with only the parts that rules name. A field with no named parts is kept whole. */
    @Nullable
    Object select(@Nullable Object value) {
        if (isLeaf() || value == null || value == Values.ABSENT) {
            return value;
        }
        Collection<?> list = Values.list(value);
        if (list != null) {
            return selectItems(list);
        }
        if (!(value instanceof Map) && !BeanProperties.isBean(value.getClass())) {
            return declared ? value : Values.ABSENT;
        }
        Map<String, @Nullable Object> selected = each == null ? SmallMap.orLarger(named.size()) : new LinkedHashMap<>();
        if (each != null && value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> putPresent(selected, String.valueOf(key), each.select(item)));
        }
        named.forEach((name, shape) -> putPresent(selected, name, shape.select(Values.child(value, name))));
        return selected.isEmpty() ? Map.of() : Collections.unmodifiableMap(selected);
    }

    private List<@Nullable Object> selectItems(Collection<?> list) {
        List<@Nullable Object> selected = new ArrayList<>(list.size());
        int kept = 0;
        for (Object item : list) {
            InputShape shape = itemAt(selected.size());
            Object value = shape == null ? Values.ABSENT : shape.select(item);
            selected.add(value == Values.ABSENT ? null : value);
            kept = shape == null ? kept : selected.size();
        }
        return Collections.unmodifiableList(selected.subList(0, kept));
    }

    /**
     * A selected value as it is handed on. {@code nullable} lets an empty value past rules that would refuse it, and
     * such a value becomes null.
     */
    @Nullable
    Object deliver(@Nullable Object selected, boolean dates) {
        Object value = anyRules == null ? selected : anyRules.sent(selected);
        if (value == null || value == Values.ABSENT || !(nullableWithin || (dates && readsDates))) {
            return value;
        }
        if (nullable && Values.isEmpty(value)) {
            return named.isEmpty() && deliveries.stream().allMatch(own -> own.takesEmpty(value, each != null))
                    ? value
                    : null;
        }
        if (isLeaf()) {
            Object delivered = value;
            for (int i = 0; dates && i < deliveries.size(); i++) {
                delivered = deliveries.get(i).dated(delivered);
            }
            return delivered;
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> delivered = new LinkedHashMap<>();
            map.forEach((key, part) -> delivered.put(key, deliver(at(String.valueOf(key)), part, dates)));
            return Collections.unmodifiableMap(delivered);
        }
        if (value instanceof List<?> list) {
            List<@Nullable Object> delivered = new ArrayList<>(list.size());
            list.forEach(item -> delivered.add(deliver(itemAt(delivered.size()), item, dates)));
            return Collections.unmodifiableList(delivered);
        }
        return value;
    }

    private static @Nullable Object deliver(@Nullable InputShape shape, @Nullable Object value, boolean dates) {
        Object delivered = shape == null ? value : shape.deliver(value, dates);
        return delivered == Values.ABSENT ? null : delivered;
    }

    private @Nullable InputShape itemAt(int position) {
        return named.isEmpty() ? each : at(String.valueOf(position));
    }

    static void putPresent(Map<String, @Nullable Object> map, String name, @Nullable Object value) {
        if (value != Values.ABSENT) {
            map.put(name, value);
        }
    }
}
