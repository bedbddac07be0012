package io.luminova.validation.rule;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tree of the fields that a set names. It readies input for the checks, and cuts it down to those fields. */
final class Shape {
    private final Map<String, Shape> named = new LinkedHashMap<>();
    private final @Nullable Shape each;
    private final boolean declared;
    private final boolean trims;
    private final boolean expectsList;
    private final @Nullable Object fallback;
    private final boolean changes;
    private final boolean changesForms;

    /** The shape at a depth, given the fields whose paths lead through it or end in it. */
    Shape(List<Field> fields, int depth) {
        List<FieldRules> own = fields.stream()
                .filter(field -> field.path().depth() == depth)
                .map(Field::rules)
                .toList();
        List<Field> deeper =
                fields.stream().filter(field -> field.path().depth() > depth).toList();
        for (Field field : deeper) {
            named.computeIfAbsent(field.path().step(depth), step -> new Shape(through(deeper, depth, step), depth + 1));
        }
        boolean changesBelow = named.values().stream().anyMatch(child -> child.changes);
        boolean changesFormsBelow = named.values().stream().anyMatch(child -> child.changesForms);
        boolean inItem = fields.stream()
                .anyMatch(field -> field.path().first(depth).steps().contains(FieldPath.EACH));
        each = named.remove(FieldPath.EACH);
        declared = !own.isEmpty();
        trims = has(own, "trim");
        expectsList = each != null
                || CollectionRules.EXPECTING_LIST.stream().anyMatch(rule -> has(own, rule))
                || (!inItem && has(own, "distinct"));
        Object first = Values.ABSENT;
        for (FieldRules rules : own) {
            first = first == Values.ABSENT ? rules.fallback() : first;
        }
        fallback = first;
        changes = trims || fallback != Values.ABSENT || changesBelow;
        changesForms = changes || expectsList || changesFormsBelow;
    }

    private static List<Field> through(List<Field> fields, int depth, String step) {
        return fields.stream()
                .filter(field -> field.path().step(depth).equals(step)
                        || field.path().step(depth).equals(FieldPath.EACH))
                .toList();
    }

    private static boolean has(List<FieldRules> own, String rule) {
        return own.stream().anyMatch(rules -> rules.outline().has(rule));
    }

    Map<String, Shape> children() {
        return named;
    }

    boolean isLeaf() {
        return each == null && named.isEmpty();
    }

    /** The value with trimming, defaults and a form's lists of one applied. The input itself is not changed. */
    @Nullable
    Object prepare(@Nullable Object input, Source source) {
        if (!(source == Source.FORM ? changesForms : changes)) {
            return input;
        }
        Object value = trims && input instanceof String text ? Values.trim(text) : input;
        if (fallback != Values.ABSENT && Values.isEmpty(value)) {
            value = fallback;
        } else if (expectsList && source == Source.FORM && value instanceof String lone) {
            value = Values.isEmpty(lone) ? List.of() : List.of(lone);
        }
        if (isLeaf()) {
            return value;
        }
        if (Values.isMissing(value)) {
            // The defaults of its parts make a parent, unless it has rules of its own about being there.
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
            Shape shape = itemAt(prepared.size());
            prepared.add(shape == null ? item : shape.prepare(item, source));
        }
        return prepared;
    }

    private Map<String, @Nullable Object> prepareMap(Map<?, ?> map, Source source) {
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
        Map<String, @Nullable Object> selected = new LinkedHashMap<>(2 * named.size());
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
            Shape shape = itemAt(selected.size());
            Object value = shape == null ? Values.ABSENT : shape.select(item);
            selected.add(value == Values.ABSENT ? null : value);
            kept = shape == null ? kept : selected.size();
        }
        return Collections.unmodifiableList(selected.subList(0, kept));
    }

    private @Nullable Shape itemAt(int position) {
        return named.isEmpty() ? each : named.getOrDefault(String.valueOf(position), each);
    }

    static void putPresent(Map<String, @Nullable Object> map, String name, @Nullable Object value) {
        if (value != Values.ABSENT) {
            map.put(name, value);
        }
    }
}
