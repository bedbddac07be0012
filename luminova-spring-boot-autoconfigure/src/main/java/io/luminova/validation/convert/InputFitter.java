package io.luminova.validation.convert;

import io.luminova.upload.UploadedFile;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.convert.JsonProperties.Members;
import io.luminova.validation.convert.JsonProperties.Property;
import io.luminova.validation.rule.engine.SentValues;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.BeanProperties;
import io.luminova.validation.rule.value.InputSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.JavaType;

/** One walk through input beside the type that it is to become. It yields a copy in the shape that the mapper expects. */
final class InputFitter {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    private final JsonProperties properties;
    private final Function<Class<?>, RuleTree> classRules;
    private final BiFunction<MultipartFile, Integer, UploadedFile> uploads;
    private final InputSource source;
    private final int limit;
    private final Map<SentField, String> faults = new LinkedHashMap<>();
    private final List<SentField> zeros = new ArrayList<>();

    private int values;
    private Class<?> latestOwner = void.class;
    private RuleTree rulesOfLatestOwner = RuleTree.EMPTY;
    private boolean plain = true;

    InputFitter(
            JsonProperties properties,
            Function<Class<?>, RuleTree> classRules,
            BiFunction<MultipartFile, Integer, UploadedFile> uploads,
            InputSource source,
            int limit) {
        this.properties = properties;
        this.classRules = classRules;
        this.uploads = uploads;
        this.source = source;
        this.limit = limit;
    }

    List<Conversion.Fault> faults() {
        if (faults.isEmpty()) {
            return List.of();
        }
        return faults.entrySet().stream()
                .sorted(Comparator.comparingInt(fault -> fault.getKey().rank()))
                .map(fault -> new Conversion.Fault(
                        fault.getKey().path(), fault.getKey().javaPath(), fault.getValue()))
                .toList();
    }

    List<List<String>> zeros() {
        return zeros.isEmpty() ? List.of() : zeros.stream().map(SentField::keys).toList();
    }

    int values() {
        return values;
    }

    /** See {@link SentValues#isPlain}. */
    boolean isPlain() {
        return plain;
    }

    /** Notes a fault, unless one within the field is its cause. */
    void refuse(SentField field, String rule) {
        if (field.markFaulty() && faults.size() < limit) {
            faults.put(field, rule);
        }
    }

    @Nullable
    Object fit(@Nullable Object sent, JavaType type, SentField field, List<RuleTree> trees) {
        field.rank(values++);
        Object value = sent;
        for (RuleTree tree : trees) {
            value = tree.deliver(value, source);
        }
        if (Scalars.isBlank(value)) {
            field.markBlank();
            if (type.isPrimitive() && !type.hasRawClass(boolean.class)) {
                zeros.add(field);
            }
        }
        Object fitted = value == null ? null : fitPresent(value, type, field, trees);
        if (fitted == Scalars.UNFIT) {
            refuse(field, Conversion.TYPE);
            return null;
        }
        return fitted;
    }

    private @Nullable Object fitPresent(Object value, JavaType type, SentField field, List<RuleTree> trees) {
        if (type.isReferenceType()) {
            return fitPresent(value, type.getContentType(), field, trees);
        }
        field.holds(value, type);
        if (Scalars.needsNoFitting(value, type.getRawClass())) {
            return value;
        }
        // A form's qty[0] and qty[1] look like a list even where the numbers are keys.
        Map<?, ?> entries = type.isMapLikeType() ? FieldPaths.partsOf(value) : null;
        if (entries != null) {
            return fitEntries(entries, type.getContentType(), field, trees);
        }
        if (isList(type, value)) {
            if (!(value instanceof Map<?, ?> map)) {
                return fitItems(
                        value instanceof Collection<?> items ? items : List.of(value),
                        null,
                        type.getContentType(),
                        field,
                        trees);
            }
            Map<?, ?> rows = rowsOf(map, type.getContentType());
            return rows == null
                    ? Scalars.UNFIT
                    : fitItems(rows.values(), rows.keySet().iterator(), type.getContentType(), field, trees);
        }
        if (value instanceof Map<?, ?> map) {
            Members members = properties.of(type, map);
            if (members != null) {
                return fitProperties(map, members, field, trees);
            }
        }
        Object single = value instanceof MultipartFile file && type.hasRawClass(UploadedFile.class)
                ? uploads.apply(file, field.listPosition())
                : value;
        plain = plain && Scalars.isPlain(single, type.getRawClass());
        if (single instanceof String text && !trees.isEmpty() && Scalars.isDate(type.getRawClass())) {
            single = RuleTree.readOtherwise(trees, text);
        }
        Object fitted = Scalars.fit(single, type.getRawClass(), properties.zone());
        return fitted instanceof Map || fitted instanceof List ? unchanged(fitted) : fitted;
    }

    /** A single value counts as a list of one, unless it is blank, or is the text of a whole byte or character array. */
    private static boolean isList(JavaType type, Object value) {
        boolean whole = type.hasRawClass(byte[].class) || type.hasRawClass(char[].class);
        return (type.isCollectionLikeType() || type.isArrayType())
                && (value instanceof Collection
                        || value instanceof Map
                        || Scalars.isFile(value)
                        || (!whole
                                && (value instanceof DateText || (value instanceof String text && !text.isBlank()))));
    }

    /** The items of a list by the keys that they were sent under, or null if it is unclear what they are. */
    private @Nullable Map<?, ?> rowsOf(Map<?, ?> map, JavaType itemType) {
        if (map.keySet().stream()
                .allMatch(key -> NUMBER.matcher(String.valueOf(key)).matches())) {
            Map<Object, @Nullable Object> rows = new LinkedHashMap<>();
            map.keySet().stream()
                    .sorted(Comparator.comparingLong(key -> Long.parseLong(String.valueOf(key))))
                    .forEach(key -> rows.put(key, map.get(key)));
            return rows;
        }
        Members members = properties.of(itemType, map);
        boolean namesProperty = members != null
                && map.keySet().stream().anyMatch(key -> properties.find(members, String.valueOf(key)) != null);
        if (map.values().stream().allMatch(row -> row == null || row instanceof Map)) {
            // Scripts give new rows keys such as new_1.
            return namesProperty ? null : map;
        }
        return members == null || namesProperty ? Map.of("0", map) : null;
    }

    /** The keys are null for items that were sent as a list. */
    private List<@Nullable Object> fitItems(
            Collection<?> rows, @Nullable Iterator<?> keys, JavaType type, SentField field, List<RuleTree> trees) {
        List<@Nullable Object> items = new ArrayList<>(rows.size());
        Function<String, List<RuleTree>> itemTrees = RuleTree.ofItems(trees);
        rows.forEach(row -> {
            SentField item = field.addItem(keys == null ? null : String.valueOf(keys.next()));
            items.add(fit(row, type, item, itemTrees.apply(item.javaStep())));
            if (type.isPrimitive() && item.isBlank()) {
                refuse(item, Conversion.TYPE);
            }
        });
        return items;
    }

    private Map<String, @Nullable Object> fitEntries(
            Map<?, ?> map, JavaType type, SentField field, List<RuleTree> trees) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        Function<String, List<RuleTree>> itemTrees = RuleTree.ofItems(trees);
        map.forEach((key, value) -> {
            String name = String.valueOf(key);
            entries.put(name, fit(value, type, field.add(name, name, true), itemTrees.apply(name)));
        });
        return entries;
    }

    private Map<String, @Nullable Object> fitProperties(
            Map<?, ?> map, Members members, SentField field, List<RuleTree> trees) {
        field.fills(members, trees);
        Map<String, @Nullable Object> fitted = new LinkedHashMap<>(2 * map.size());

        map.forEach((key, value) -> {
            String name = String.valueOf(key);
            Property property = members.find(name);
            if (property == null) {
                fitted.put(name, unchanged(value));
                return;
            }
            String step = SentInput.stepOf(property);
            SentField earlier = field.part(step);
            if (earlier != null) {
                if (!Objects.equals(textOf(map.get(earlier.key())), textOf(value))) {
                    refuse(earlier, Conversion.AMBIGUOUS);
                }
                return;
            }

            SentField part = field.add(name, step, false);
            if (property.custom() && Scalars.isBlank(value)) {
                part.markBlank();
            }
            fitted.put(
                    property.name(),
                    property.custom()
                            ? unchanged(value)
                            : fit(value, property.type(), part, treesOf(property, members, trees)));
        });
        return fitted.isEmpty() ? Map.of() : fitted;
    }

    private List<RuleTree> treesOf(Property property, Members members, List<RuleTree> trees) {
        if (property.owner() != latestOwner) {
            rulesOfLatestOwner = classRules.apply(property.owner());
            latestOwner = property.owner();
        }
        List<RuleTree> found = rulesOfLatestOwner.partsFor(
                property, name -> property.javaName().equals(BeanProperties.resolve(property.owner(), name)));
        for (RuleTree tree : trees) {
            List<RuleTree> more = tree.partsFor(property, name -> property.equals(members.find(name)));
            if (!more.isEmpty()) {
                found = found.isEmpty()
                        ? more
                        : Stream.concat(found.stream(), more.stream()).toList();
            }
        }
        return found;
    }

    private static @Nullable Object textOf(@Nullable Object value) {
        return value instanceof DateText date ? date.text() : value;
    }

    /** For a value whose type is not known here. */
    private @Nullable Object unchanged(@Nullable Object value) {
        values++;
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>(2 * map.size());
            map.forEach((key, part) -> copy.put(key, unchanged(part)));
            return copy.isEmpty() ? Map.of() : copy;
        }
        if (value instanceof List<?> list) {
            List<@Nullable Object> copy = new ArrayList<>(list.size());
            list.forEach(item -> copy.add(unchanged(item)));
            return copy;
        }
        return value != null && Scalars.isFile(value) ? new PassThroughValue(value) : textOf(value);
    }
}
