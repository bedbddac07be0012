package io.luminova.validation.rule.engine;

import io.luminova.text.Spelling;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.FieldReferenceResolver;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.message.FieldFailure;
import io.luminova.validation.rule.parse.FieldDefinition;
import io.luminova.validation.rule.parse.InvalidRuleException;
import io.luminova.validation.rule.value.BeanProperties;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Values;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The compiled rules of several fields. Immutable. Its factories throw {@link InvalidRuleException}. */
public final class Schema {
    private final CompiledField[] fields;
    private final InputShape shape;
    // Each top-level value is looked up once. A field's slot says which of them its path starts at.
    private final String[] topNames;
    private final InputShape[] topShapes;
    private final int[] slots;
    private final boolean nested;

    private Schema(List<CompiledField> fields) {
        this.fields = parentsFirst(fields);
        this.shape = new InputShape(fields, 0);
        this.topNames = shape.children().keySet().toArray(String[]::new);
        this.topShapes = shape.children().values().toArray(InputShape[]::new);
        List<String> names = List.of(topNames);
        // A wildcard starts at the root, which has the last slot.
        this.slots = Stream.of(this.fields)
                .mapToInt(field -> field.ofEach()
                        ? names.size()
                        : names.indexOf(field.path().step(0)))
                .toArray();
        this.nested = !Stream.of(topShapes).allMatch(InputShape::isLeaf);
    }

    /** Moves a field that may be excluded ahead of its parts, so that it excuses them wherever it is written. */
    private static CompiledField[] parentsFirst(List<CompiledField> declared) {
        List<CompiledField> ordered = new ArrayList<>();
        for (CompiledField field : declared) {
            int at = field.rules().outline().has(Trait.EXCLUDES) ? 0 : ordered.size();
            while (at < ordered.size() && !isAbove(field.path(), ordered.get(at).path())) {
                at++;
            }
            ordered.add(at, field);
        }
        return ordered.toArray(CompiledField[]::new);
    }

    private static boolean isAbove(FieldPath parent, FieldPath part) {
        return parent.depth() < part.depth() && parent.leadsTo(part);
    }

    public static Schema ofMaps(List<FieldDefinition> fields, Extensions extensions) {
        return compile(fields, extensions, null, FieldRules.Part.ALL);
    }

    /** For objects of a class, which must have the properties that the rules name. */
    public static Schema ofBeans(Class<?> type, List<FieldDefinition> fields, Extensions extensions) {
        return compile(fields, extensions, type, FieldRules.Part.ALL);
    }

    /** Like {@link #ofBeans}, but runs only the rules that read another field. */
    public static Schema acrossFields(Class<?> type, List<FieldDefinition> fields, Extensions extensions) {
        return compile(fields, extensions, type, FieldRules.Part.OTHER_FIELDS);
    }

    private static Schema compile(
            List<FieldDefinition> definitions, Extensions extensions, @Nullable Class<?> type, FieldRules.Part part) {
        List<FieldPath> paths =
                definitions.stream().map(definition -> pathOf(definition, type)).toList();
        Map<FieldPath, List<RuleDefinition>> declared = new LinkedHashMap<>();
        for (int i = 0; i < paths.size(); i++) {
            RuleOutline outline =
                    RuleOutline.of(definitions.get(i), extensions.rules().keySet(), extensions.dialect());
            declared.computeIfAbsent(paths.get(i), path -> new ArrayList<>()).addAll(outline.definitions());
        }
        Set<FieldPath> optional = new HashSet<>();
        List<CompiledField> fields = new ArrayList<>();
        for (FieldDefinition definition : definitions) {
            FieldPath path = paths.get(fields.size());
            FieldReferenceResolver references = (name, fromRoot) -> {
                FieldReference reference = FieldReference.between(path, name, fromRoot, declared);
                if (reference.shared() == 0) {
                    requireProperty(type, reference.rest().get(0));
                }
                return reference;
            };
            FieldRules rules = FieldRules.compile(definition, extensions, references, type != null, part);
            if (rules.outline().has(Trait.NULLABLE)) {
                optional.add(path);
            }
            fields.add(new CompiledField(
                    definition.name(), path, rules, new BitSet(), path.step(0).equals(FieldPath.EACH)));
        }
        for (CompiledField field : fields) {
            for (int depth = 1; depth < field.path().depth(); depth++) {
                field.optionalParents()
                        .set(depth, optional.contains(field.path().first(depth)));
            }
        }
        // The fields that read no other were given only so that others can read their rules.
        fields.removeIf(field ->
                part == FieldRules.Part.OTHER_FIELDS && !field.rules().outline().has(Trait.READS_OTHER_FIELD));
        return new Schema(fields);
    }

    private static FieldPath pathOf(FieldDefinition definition, @Nullable Class<?> type) {
        try {
            FieldPath path = FieldPath.parse(definition.name());
            requireProperty(type, path.step(0));
            return path;
        } catch (IllegalArgumentException e) {
            throw new InvalidRuleException("", 0, String.valueOf(e.getMessage())).in(definition);
        }
    }

    private static void requireProperty(@Nullable Class<?> type, String name) {
        if (type != null && BeanProperties.resolve(type, name) == null) {
            throw new IllegalArgumentException(type.getSimpleName() + " has no property " + name + "."
                    + Spelling.suggestion(name, BeanProperties.names(type)));
        }
    }

    public ValidationOutcome validate(Map<?, ?> input, InputSource source, int maxFailures) {
        Map<?, ?> root = shape.prepare(input, source) instanceof Map<?, ?> prepared ? prepared : input;
        @Nullable Object[] values = new Object[topNames.length + 1];
        for (int i = 0; i < topNames.length; i++) {
            values[i] = Values.entry(root, topNames[i]);
        }
        values[topNames.length] = root;
        ValidationRun run = new ValidationRun(root, source, maxFailures, null);
        List<FieldFailure> failures = check(run, values);
        ExcludedPaths excluded = run.exclusions();
        if (shape.hasWildcard()) {
            Object all = shape.select(root);
            values[topNames.length] = excluded == null ? all : excluded.removeFrom(all, List.of(), shape);
            return new ValidationOutcome(failures, shape, values);
        }
        for (int i = 0; nested && i < topNames.length; i++) {
            values[i] = topShapes[i].select(values[i]);
        }
        for (int i = 0; excluded != null && i < topNames.length; i++) {
            values[i] = excluded.removeFrom(values[i], List.of(topNames[i]), topShapes[i]);
        }
        return new ValidationOutcome(failures, shape, values);
    }

    /** The verdicts are null unless the object was made of input that {@link #judgeSent} has seen. */
    public List<FieldFailure> validateBean(Object bean, int maxFailures, @Nullable SentVerdicts verdicts) {
        return check(new ValidationRun(bean, InputSource.BEAN, maxFailures, verdicts), topValuesOf(bean));
    }

    /**
     * Judges what was sent for an object, in all that binding would lose.
     *
     * @param sent its values by their Java names
     * @param path gives its Java path within the whole input
     * @param constraint what these rules are declared by
     */
    public void judgeSent(SentValue.Parts sent, Supplier<String> path, Annotation constraint, SentVerdicts verdicts) {
        check(new SentRun(sent, path, constraint, verdicts), topValuesOf(sent));
    }

    private @Nullable Object[] topValuesOf(Object root) {
        @Nullable Object[] values = new Object[topNames.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = Values.child(root, topNames[i]);
        }
        return values;
    }

    /** Shows the steps of each field's path, and its rules. */
    public void forEachField(BiConsumer<List<String>, FieldRules> visitor) {
        Stream.of(fields).forEach(field -> visitor.accept(field.path().steps(), field.rules()));
    }

    private List<FieldFailure> check(ValidationRun run, @Nullable Object[] values) {
        for (int i = 0; i < fields.length && !run.isFull(); i++) {
            run.check(fields[i], values[slots[i]]);
        }
        return run.failures();
    }
}
