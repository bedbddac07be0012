package io.luminova.validation.convert;

import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.bridge.FieldPaths.Step;
import io.luminova.validation.bridge.Submission;
import io.luminova.validation.convert.JsonProperties.Members;
import io.luminova.validation.convert.JsonProperties.Property;
import io.luminova.validation.rule.engine.SentValues;
import io.luminova.validation.rule.value.BeanProperties;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Leads from the properties of an object back to the input that it was made of. Not thread-safe. */
final class SentInput implements Submission {
    private final JsonProperties properties;
    private final JavaType type;
    private final SentField root;
    private final @Nullable Object object;
    private final SentValues values;
    private final Map<List<Object>, Gap> gapsInSets = new HashMap<>();
    private @Nullable IdentityHashMap<Object, SentField> origins;

    SentInput(JsonProperties properties, JavaType type, SentField root, @Nullable Object object, SentValues values) {
        this.properties = properties;
        this.type = type;
        this.root = root;
        this.object = object;
        this.values = values;
    }

    @Override
    public boolean isPlain() {
        return values.isPlain();
    }

    @Override
    public @Nullable Object sentFor(String path, Object value) {
        return values.sentFor(path, value);
    }

    @Override
    public String nameOf(String javaPath) {
        String path = root.path();
        SentField field = root;
        JavaType current = type;
        String unwrapped = "";
        for (Step step : FieldPaths.steps(javaPath)) {
            while (current != null && current.isReferenceType()) {
                current = current.getContentType();
            }
            Members members = field != null && field.members() != null
                    ? field.members()
                    : current == null ? null : properties.of(current);
            String name = unwrapped + step.name();
            if (members != null && members.isUnwrapped(name)) {
                unwrapped = name + ".";
                continue;
            }
            unwrapped = "";
            Property property = members == null ? null : propertyOf(members, name);
            SentField part = field == null ? null : field.part(property == null ? name : stepOf(property));
            if (part != null) {
                name = part.key();
            } else if (property != null) {
                name = unsentName(field, property);
            }
            path = FieldPaths.join(path, name, step.item());
            field = part;
            current = property != null ? property.type() : current == null ? null : current.getContentType();
        }
        return path;
    }

    private @Nullable Property propertyOf(Members members, String name) {
        Property property = members.ofJavaName(name);
        return property != null ? property : properties.find(members, name);
    }

    /** What a rule set calls the property, or else the mapper. */
    private static String unsentName(@Nullable SentField parent, Property property) {
        Members members = parent == null ? null : parent.members();
        if (parent == null || members == null) {
            return property.name();
        }
        return parent.declared().stream()
                .flatMap(tree -> tree.parts().keySet().stream())
                .filter(name -> property.equals(members.find(name)))
                .findFirst()
                .orElse(property.name());
    }

    static String stepOf(Property property) {
        return property.steps().size() == 1 ? property.javaName() : String.join(".", property.steps());
    }

    @Override
    public Gap gapAt(String javaPath) {
        return gapAt(root, FieldPaths.steps(javaPath));
    }

    private Gap gapAt(SentField field, List<Step> steps) {
        if (steps.isEmpty()) {
            return Gap.NONE;
        }
        Members members = field.members();
        String name = steps.get(0).name();
        int taken = 1;
        while (members != null && members.isUnwrapped(name) && taken < steps.size()) {
            name += "." + steps.get(taken++).name();
        }
        List<Step> rest = steps.subList(taken, steps.size());
        if (members != null && rest.isEmpty()) {
            return gapOf(field, name);
        }
        if (members == null && name.isEmpty()) {
            return gapInSet(field, rest);
        }
        SentField part = field.part(name);
        return part == null ? Gap.NONE : gapAt(part, rest);
    }

    /** Jakarta does not say which item of a set it means. A gap in any of them decides the verdict on the whole. */
    private Gap gapInSet(SentField set, List<Step> rest) {
        List<Object> key = List.of(set, rest);
        Gap gap = gapsInSets.get(key);
        if (gap == null) {
            gap = set.parts().stream()
                    .map(item -> gapAt(item, rest))
                    .max(Comparator.naturalOrder())
                    .orElse(Gap.NONE);
            gapsInSets.put(key, gap);
        }
        return gap;
    }

    @Override
    public Gap gapOf(Object owner, String property) {
        if (origins == null) {
            origins = new IdentityHashMap<>();
            trace(object, root, origins);
        }
        SentField field = origins.get(owner);
        return field == null ? Gap.NONE : gapOf(field, property);
    }

    private static Gap gapOf(SentField owner, String javaName) {
        Property property = Objects.requireNonNull(owner.members()).ofJavaName(javaName);
        if (property == null) {
            return Gap.NONE;
        }
        SentField part = owner.part(stepOf(property));
        if (!property.type().isPrimitive()) {
            return part == null ? Gap.UNSENT : part.isBlank() ? Gap.BLANK : Gap.NONE;
        }
        return part == null ? Gap.UNSENT_PRIMITIVE : part.isBlank() ? Gap.BLANK_PRIMITIVE : Gap.NONE;
    }

    private static void trace(@Nullable Object value, SentField field, IdentityHashMap<Object, SentField> origins) {
        if (value == null) {
            return;
        }
        if (field.members() != null) {
            origins.put(value, field);
            field.parts().forEach(part -> trace(BeanProperties.read(value, part.javaStep()), part, origins));
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> {
                SentField part = field.part(String.valueOf(key));
                if (part != null) {
                    trace(item, part, origins);
                }
            });
        } else if ((value instanceof Object[] array ? Arrays.asList(array) : value) instanceof Collection<?> items
                && items.size() == field.parts().size()) {
            Iterator<SentField> parts = field.parts().iterator();
            items.forEach(item -> trace(item, parts.next(), origins));
        }
    }
}
