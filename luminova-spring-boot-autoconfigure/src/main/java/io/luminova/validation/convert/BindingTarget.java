package io.luminova.validation.convert;

import io.luminova.validation.bridge.FieldNames;
import io.luminova.validation.rule.value.FieldPath;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;

/**
 * A type that input is to become, with the mapper that makes it. {@link InputConverter} keeps one for each type, and a
 * {@link Conversion} is one use of it.
 */
public final class BindingTarget {
    private final InputMapper mapper;
    private final Shape shape;
    private final ObjectReader reader;
    private final boolean refusesUnknown;

    BindingTarget(InputMapper mapper, Type type, @Nullable Class<?> view, boolean obeysUnknown) {
        JavaType resolved = mapper.mapper().constructType(type);
        this.mapper = mapper;
        this.shape = new Shape(mapper, resolved);
        this.reader = mapper.reader(resolved, view, obeysUnknown);
        this.refusesUnknown = reader.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }

    InputMapper mapper() {
        return mapper;
    }

    Shape shape() {
        return shape;
    }

    ObjectReader reader() {
        return reader;
    }

    /** Whether a key that is no property is a fault. */
    public boolean refusesUnknown() {
        return refusesUnknown;
    }

    /** The name under which the application's mapper expects the whole body, or null if it expects none. */
    public @Nullable String rootName() {
        return mapper.mapper().deserializationConfig().useRootWrapping()
                ? mapper.newContext().findRootName(reader.getValueType()).getSimpleName()
                : null;
    }

    /** What the mapper calls the properties. */
    public FieldNames names() {
        return new ClientNames(SentNode.around("", shape));
    }

    /** The mapper's names for the top-level properties. */
    public List<String> properties() {
        return shape.tables().stream().flatMap(table -> table.names().stream()).toList();
    }

    /** Where a field of a rule set or a form goes. */
    public Destination destinationOf(List<String> steps) {
        Shape current = shape;
        String path = "";
        for (String step : steps) {
            if (current.kind() == Shape.Kind.SINGLE) {
                return new Destination(Object.class, false, path, step, List.of());
            }
            if (current.kind() != Shape.Kind.OBJECT) {
                if (current.kind() == Shape.Kind.LIST && !step.matches("\\*?|\\d+")) {
                    return new Destination(null, false, path, step, List.of());
                }
                current = current.content();
                path = FieldPath.join(path, step, true);
                continue;
            }
            List<PropertyTable> tables = current.tables();
            Shape property = tables.stream()
                    .map(table -> table.findWithin(step))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (property == null) {
                Subtypes subtypes = current.subtypes();
                boolean used = step.equals(RuleTree.EACH)
                        || tables.stream().anyMatch(PropertyTable::takesAny)
                        || (subtypes != null && step.equals(subtypes.key()));
                List<String> names =
                        tables.stream().flatMap(table -> table.names().stream()).toList();
                return new Destination(used ? Object.class : null, false, path, step, names);
            }
            current = property;
            path = FieldPath.join(path, property.name(), false);
        }
        boolean structured =
                current.kind() != Shape.Kind.SINGLE && !current.holdsFiles() && current.rawType() != byte[].class;
        return new Destination(
                current.readsItself() ? Object.class : current.rawType(), structured, path, "", List.of());
    }

    /**
     * Where a field goes.
     *
     * @param type that of its property, or null if it has none
     * @param structured whether that is an object, a list or a map that JSON can fill
     * @param path the same for each way to spell the field
     * @param step if it has no property, the step of its path that leads nowhere
     * @param alternatives the names that would fit there
     */
    public record Destination(
            @Nullable Class<?> type, boolean structured, String path, String step, List<String> alternatives) {}
}
