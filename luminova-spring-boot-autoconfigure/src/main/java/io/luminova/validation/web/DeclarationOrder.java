package io.luminova.validation.web;

import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.Values;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** Ranks a field's error by where field and constraint stand in the source, because Jakarta reports them unordered. */
final class DeclarationOrder {
    private static final int LAST = Integer.MAX_VALUE;

    private DeclarationOrder() {}

    /**
     * A key for {@link Arrays#compare(int[], int[])}.
     *
     * @param root the type at which the path starts
     * @param annotations those of the root, which count when the path is empty
     */
    static int[] of(ResolvableType root, Annotation[] annotations, String path, @Nullable Annotation constraint) {
        IntStream.Builder key = IntStream.builder();
        ResolvableType type = root;
        Annotation[] declared = annotations;
        for (FieldPath.Step step : FieldPath.split(path)) {
            if (step.item()) {
                int position = Values.index(step.name());
                key.add(position < 0 ? LAST : position);
                type = FieldPaths.elementOf(type);
                continue;
            }
            List<Field> fields = fieldsOf(type.toClass());
            int place = fields.stream().map(Field::getName).toList().indexOf(step.name());
            key.add(place < 0 ? LAST : place);
            declared = place < 0 ? new Annotation[0] : fields.get(place).getAnnotations();
            type = place < 0 ? ResolvableType.NONE : ResolvableType.forField(fields.get(place), type);
        }
        // A field's own errors come before those of its parts.
        key.add(-1);
        int place = Arrays.asList(declared).indexOf(constraint);
        return key.add(place < 0 ? LAST : place).build().toArray();
    }

    private static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            fields.addAll(0, List.of(owner.getDeclaredFields()));
        }
        return fields;
    }
}
