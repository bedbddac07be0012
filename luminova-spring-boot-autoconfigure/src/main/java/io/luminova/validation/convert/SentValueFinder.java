package io.luminova.validation.convert;

import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.bridge.FieldPaths.Step;
import io.luminova.validation.convert.JsonProperties.Members;
import io.luminova.validation.convert.JsonProperties.Property;
import io.luminova.validation.rule.engine.SentValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Finds what was sent for the values of an object. Not thread-safe. */
final class SentValueFinder implements SentValues {
    private final SentField root;
    private final boolean plain;
    private final BiFunction<Object, JavaType, @Nullable Object> converter;
    private final Map<List<Object>, Map<@Nullable Object, SentField>> inSets = new HashMap<>();

    /** The converter throws IllegalArgumentException for a value that does not fit. */
    SentValueFinder(SentField root, boolean plain, BiFunction<Object, JavaType, @Nullable Object> converter) {
        this.root = root;
        this.plain = plain;
        this.converter = converter;
    }

    @Override
    public boolean isPlain() {
        return plain;
    }

    @Override
    public @Nullable Object sentFor(String path, Object value) {
        List<SentField> found = new ArrayList<>();
        walk(
                root,
                FieldPaths.steps(path),
                found::add,
                (set, rest) -> found.add(inSets.computeIfAbsent(List.of(set, rest), unused -> byValue(set, rest))
                        .getOrDefault(value, new SentField(""))));
        return found.isEmpty() ? null : found.get(0).sent();
    }

    /** Follows the steps to their end, or to a set and the steps within its items. */
    private static void walk(
            SentField start, List<Step> steps, Consumer<SentField> atEnd, BiConsumer<SentField, List<Step>> atSet) {
        SentField field = start;
        String unwrapped = "";
        for (int i = 0; i < steps.size(); i++) {
            JavaType type = field.type();
            if (type != null && type.isTypeOrSubTypeOf(Set.class)) {
                atSet.accept(field, steps.subList(i + 1, steps.size()));
                return;
            }
            String name = unwrapped + steps.get(i).name();
            Members members = field.members();
            if (members != null && members.isUnwrapped(name)) {
                unwrapped = name + ".";
                continue;
            }
            unwrapped = "";
            Property property = members == null ? null : members.ofJavaName(name);
            property = property != null || members == null ? property : members.find(name);
            field = field.part(property == null ? name : SentInput.stepOf(property));
            if (field == null) {
                return;
            }
        }
        atEnd.accept(field);
    }

    /** An item of a set has no position, so it is known by what it became. */
    private Map<@Nullable Object, SentField> byValue(SentField set, List<Step> rest) {
        Map<@Nullable Object, SentField> fields = new HashMap<>();
        set.parts()
                .forEach(item -> walk(
                        item,
                        rest,
                        field -> note(field, fields),
                        (inner, within) -> fields.putAll(byValue(inner, within))));
        return fields;
    }

    private void note(SentField field, Map<@Nullable Object, SentField> fields) {
        Object value = field.value();
        JavaType type = field.type();
        try {
            if (value != null && type != null) {
                fields.putIfAbsent(converter.apply(value, type), field);
            }
        } catch (IllegalArgumentException notInTheObject) {
            // It has been reported as unfit.
        }
    }
}
