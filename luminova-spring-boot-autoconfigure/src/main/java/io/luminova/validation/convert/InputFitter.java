package io.luminova.validation.convert;

import io.luminova.upload.UploadedFile;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.InputSource;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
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

/**
 * One walk through input beside the type that it is to become. Each key finds its property, rows become lists, and each
 * single value is readied for the mapper. {@link Conversion} starts it, and gets a tree of {@link SentNode}s.
 */
final class InputFitter {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
    private static final Pattern MILLISECONDS = Pattern.compile("\\d{12,}");
    private static final int CHARACTERS_PER_VALUE = 16;

    private final Conversion conversion;
    private final InputMapper mapper;
    private final InputSource source;
    private final boolean strict;
    private final Function<Class<?>, RuleTree> classRules;
    private final BiFunction<MultipartFile, Integer, UploadedFile> uploads;
    private SentNode.@Nullable Details latest;
    private RuleTree rulesOfLatest = RuleTree.EMPTY;
    private long weight;

    /**
     * @param strict whether only the mapper's names and those of a rule set count
     * @param classRules the rules on a class's properties, by Java name
     * @param uploads wraps a file, given its position among those of its field
     */
    InputFitter(
            Conversion conversion,
            InputMapper mapper,
            InputSource source,
            boolean strict,
            Function<Class<?>, RuleTree> classRules,
            BiFunction<MultipartFile, Integer, UploadedFile> uploads) {
        this.conversion = conversion;
        this.mapper = mapper;
        this.source = source;
        this.strict = strict;
        this.classRules = classRules;
        this.uploads = uploads;
    }

    /** About how much work one pass over the input is, in values. */
    long weight() {
        return weight;
    }

    /**
     * Gives a value to the newest entry of a node.
     *
     * @param around the object that was sent around it, which may name its subtype
     */
    void fit(SentNode node, @Nullable Object sent, List<RuleTree> trees, @Nullable Map<?, ?> around) {
        int at = node.size() - 1;
        Shape shape = Objects.requireNonNull(node.shape(at));
        TextFormatter formatter = shape.formatter();
        Object value = sent;
        for (int i = 0; i < trees.size() && !shape.readsItself(); i++) {
            value = trees.get(i).deliver(value, source);
        }
        if (value instanceof DateText date && formatter != null && formatter.isDeclared()) {
            value = date.text();
        }
        boolean blank = Scalars.isBlank(value);
        if (blank && shape.type().isPrimitive() && shape.rawType() != boolean.class) {
            conversion.noteZero(node, at);
        }
        weight++;
        if (value == null || (!blank && fitParts(node, shape, value, trees, around))) {
            return;
        }
        weigh(value);
        Object formatted = formatter != null && value instanceof String text
                ? format(text, shape, formatter, trees)
                : TextFormatter.UNASKED;
        Object bound = formatted != TextFormatter.UNASKED ? formatted : fitSingle(value, shape, trees, node, at);
        // Rules judge what a formatter has made, since only it knows the spelling.
        Object judged = formatted == TextFormatter.UNASKED || bound == Scalars.UNFIT
                ? judged(value, shape, blank)
                : bound instanceof ReadyValue ready ? ready.value() : bound;
        node.set(at, bound == judged ? bound : new SentNode.Fitted(judged, bound));
        if (bound == Scalars.UNFIT) {
            conversion.refuse(node, at, Conversion.TYPE);
        }
    }

    private @Nullable Object judged(Object value, Shape shape, boolean blank) {
        if (blank && !shape.rawType().isAssignableFrom(String.class)) {
            return null;
        }
        Object flag = Scalars.isFlag(shape.rawType()) ? BooleanValues.lastOfCheckbox(textOf(value)) : null;
        // This is how Spring's views write the checkbox of a boolean, whatever the template says.
        return flag == null ? textOf(value) : source == InputSource.FORM && "true".equals(flag) ? true : flag;
    }

    private @Nullable Object format(String text, Shape shape, TextFormatter formatter, List<RuleTree> trees) {
        if (text.isBlank() && shape.rawType() != String.class) {
            return TextFormatter.UNASKED;
        }
        // Spring would read a date that its rule has refused, with the day for the month.
        boolean ruled = Scalars.isDate(shape.rawType()) && hasDateRules(trees) && !formatter.isDeclared();
        Object value = ruled ? TextFormatter.UNASKED : formatter.read(text);
        if (value == TextFormatter.UNASKED && !ruled && isSpringsSpelling(text, shape)) {
            value = formatter.readAnyway(text);
        }
        return value == null || value == TextFormatter.UNASKED || value == Scalars.UNFIT ? value : Scalars.ready(value);
    }

    /** Whether the mapper would refuse or misread what Spring's views and binder write for this type. */
    private boolean isSpringsSpelling(String text, Shape shape) {
        if (shape.rawType() == Instant.class) {
            // The mapper counts in seconds, and Spring in milliseconds.
            return MILLISECONDS.matcher(text).matches();
        }
        boolean constant = shape.rawType().isEnum() && !NUMBER.matcher(text).matches();
        return (constant || shape.kind() == Shape.Kind.OBJECT) && !conversion.canRead(shape, text);
    }

    private static boolean hasDateRules(List<RuleTree> trees) {
        return trees.stream().anyMatch(tree -> tree.dateRules().isPresent());
    }

    private @Nullable Object fitSingle(Object value, Shape shape, List<RuleTree> trees, SentNode node, int at) {
        Class<?> type = shape.rawType();
        if (Scalars.needsNoFitting(value, type)) {
            return value;
        }
        if (shape.readsItself() || (shape.kind() != Shape.Kind.SINGLE && !Scalars.isFile(value))) {
            // A list or an object that did not become a node is for the mapper to refuse, unless it is rows without
            // order.
            return shape.kind() == Shape.Kind.LIST && value instanceof Map ? Scalars.UNFIT : textOf(value);
        }
        Object single = value instanceof MultipartFile file && type == UploadedFile.class
                ? uploads.apply(file, node.kind() == Shape.Kind.LIST ? at : 0)
                : value;
        if (single instanceof String text && !trees.isEmpty() && Scalars.isDate(type)) {
            single = RuleTree.readOtherwise(trees, text);
        }
        return Scalars.fit(single, type, mapper);
    }

    /** False if the value is no list, map or object for this shape. */
    private boolean fitParts(
            SentNode node, Shape shape, Object value, List<RuleTree> trees, @Nullable Map<?, ?> around) {
        SentNode parts = switch (shape.kind()) {
            case SINGLE -> null;
            case LIST -> fitList(node, shape, value, trees);
            case MAP -> fitMap(node, shape, value, trees);
            case OBJECT -> {
                Subtypes subtypes = shape.subtypes();
                Subtypes.Choice choice = subtypes == null ? null : subtypes.choose(value, around);
                PropertyTable declared = subtypes == null ? shape.properties() : null;
                if (choice != null) {
                    yield fitObject(node, choice.content(), choice.properties(), trees, choice.wrapper());
                }
                yield declared != null && value instanceof Map<?, ?> map
                        ? fitObject(node, map, declared, trees, null)
                        : null;
            }
        };
        if (parts != null && node.bound(node.size() - 1) != SentNode.LEFT_OUT) {
            node.set(node.size() - 1, parts);
        }
        return parts != null;
    }

    private @Nullable SentNode fitList(SentNode parent, Shape shape, Object value, List<RuleTree> trees) {
        Shape item = shape.content();
        Function<String, List<RuleTree>> itemTrees = RuleTree.ofItems(trees);
        Map<?, ?> keyed = value instanceof Map<?, ?> map ? rowsOf(map, item) : null;
        Collection<?> rows = keyed != null ? keyed.values() : itemsOf(value, shape, itemTrees.apply("0"));
        if (rows == null) {
            return null;
        }
        Iterator<?> keys = keyed == null ? null : keyed.keySet().iterator();
        SentNode list = new SentNode(parent, Shape.Kind.LIST, rows.size(), null);
        for (Object row : rows) {
            int at = list.add(keys == null ? null : String.valueOf(keys.next()), item);
            fit(list, row, trees.isEmpty() ? trees : itemTrees.apply(String.valueOf(at)), null);
            if (item.type().isPrimitive() && list.sent(at) == null) {
                conversion.refuse(list, at, Conversion.TYPE);
            }
        }
        return list;
    }

    /** A single value is a list of one. In a form, commas part it, unless the items are text or may have one. */
    private @Nullable Collection<?> itemsOf(Object value, Shape shape, List<RuleTree> itemTrees) {
        if (value instanceof Map || value instanceof Collection) {
            return value instanceof Collection<?> items ? items : null;
        }
        if (shape.rawType() == byte[].class
                || shape.rawType() == char[].class
                || value.getClass().isArray()) {
            return null;
        }
        Shape item = shape.content();
        boolean parted = item.formatter() != null
                && !item.rawType().isAssignableFrom(String.class)
                && itemTrees.stream().noneMatch(RuleTree::readsDates);
        return parted && value instanceof String text
                ? Stream.of(text.split(",", -1)).map(String::strip).toList()
                : List.of(value);
    }

    /** The items of a list by the keys that they were sent under, or null if it is unclear what they are. */
    private static @Nullable Map<?, ?> rowsOf(Map<?, ?> map, Shape item) {
        if (map.keySet().stream()
                .allMatch(key -> NUMBER.matcher(String.valueOf(key)).matches())) {
            Map<Object, @Nullable Object> rows = new LinkedHashMap<>();
            map.keySet().stream()
                    .sorted(Comparator.comparingLong(key -> Long.parseLong(String.valueOf(key))))
                    .forEach(key -> rows.put(key, map.get(key)));
            return rows;
        }
        List<PropertyTable> tables = item.tables();
        boolean namesProperty = map.keySet().stream()
                .anyMatch(key -> tables.stream().anyMatch(table -> table.findWithin(String.valueOf(key)) != null));
        if (map.values().stream().allMatch(row -> row == null || row instanceof Map)) {
            // Scripts give new rows keys such as new_1.
            return namesProperty ? null : map;
        }
        return tables.isEmpty() || namesProperty ? Map.of("0", map) : null;
    }

    private @Nullable SentNode fitMap(SentNode parent, Shape shape, Object value, List<RuleTree> trees) {
        // A form's qty[0] and qty[1] look like a list even where the numbers are keys.
        Map<?, ?> entries = FieldPaths.partsOf(value);
        if (entries == null) {
            return null;
        }
        Function<String, List<RuleTree>> itemTrees = RuleTree.ofItems(trees);
        Function<String, Object> readKey = conversion.keyReader(shape);
        Map<Object, String> keys = new HashMap<>();
        SentNode map = new SentNode(parent, Shape.Kind.MAP, entries.size(), null);
        for (Map.Entry<?, ?> entry : entries.entrySet()) {
            String key = String.valueOf(entry.getKey());
            int at = map.add(key, shape.content());
            fit(map, entry.getValue(), itemTrees.apply(key), null);
            Object read = readKey == null ? key : readKey.apply(key);
            String earlier = readKey == null ? null : keys.putIfAbsent(read, key);
            if (read == Scalars.UNFIT) {
                conversion.refuse(map, at, Conversion.TYPE);
            } else if (earlier != null && !Objects.equals(entries.get(earlier), entry.getValue())) {
                conversion.refuse(map, at, Conversion.AMBIGUOUS);
            }
        }
        return map;
    }

    private SentNode fitObject(
            SentNode parent,
            Map<?, ?> sent,
            PropertyTable table,
            List<RuleTree> trees,
            Subtypes.@Nullable Wrapper wrapper) {
        if (latest == null || !latest.properties().equals(table)) {
            rulesOfLatest = classRules.apply(table.owner());
        }
        if (latest == null
                || !latest.properties().equals(table)
                || !latest.declared().equals(trees)
                || !Objects.equals(latest.wrapper(), wrapper)) {
            latest = new SentNode.Details(table, trees, wrapper);
        }
        RuleTree own = rulesOfLatest;
        SentNode object = new SentNode(
                parent, Shape.Kind.OBJECT, sent.size() + table.unwrapped().size(), latest);
        Map<Object, @Nullable Object> others = table.unwrapped().isEmpty() ? null : new LinkedHashMap<>();
        sent.forEach((key, value) -> {
            String name = String.valueOf(key);
            boolean ruled =
                    strict && trees.stream().anyMatch(tree -> tree.parts().containsKey(name));
            Shape property = strict && !ruled ? table.named(name) : table.find(name);
            int earlier = property == null ? -1 : object.positionOf(property);
            if (property == null && others != null && table.findWithin(name) != null) {
                others.put(key, value);
            } else if (property == null) {
                weigh(value);
                object.set(object.add(name, null), ruled ? SentNode.LEFT_OUT : value);
            } else if (earlier < 0) {
                object.add(name, property);
                fit(object, value, treesOf(property, table, own, trees), sent);
            } else if (!Objects.equals(textOf(sent.get(object.key(earlier))), textOf(value))) {
                conversion.refuse(object, earlier, Conversion.AMBIGUOUS);
            }
        });
        for (Shape inner : table.unwrapped()) {
            fitUnwrapped(object, inner, Objects.requireNonNull(others), trees);
        }
        return object;
    }

    /** Gives an unwrapped property those of its owner's other keys that it knows. The mapper makes it even of none. */
    private void fitUnwrapped(SentNode owner, Shape inner, Map<Object, @Nullable Object> others, List<RuleTree> trees) {
        PropertyTable table = inner.properties();
        if (table != null) {
            Map<Object, @Nullable Object> own = new LinkedHashMap<>(others);
            own.keySet().removeIf(key -> table.findWithin(String.valueOf(key)) == null);
            others.keySet().removeAll(own.keySet());
            int at = owner.add(inner.name(), inner);
            owner.set(at, fitObject(owner, own, table, trees, null));
        }
    }

    private static List<RuleTree> treesOf(Shape property, PropertyTable table, RuleTree own, List<RuleTree> trees) {
        List<RuleTree> found = own.partsFor(property, name -> property.equals(table.ofJavaName(name)));
        for (RuleTree tree : trees) {
            List<RuleTree> more = tree.partsFor(property, name -> property.equals(table.find(name)));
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

    private void weigh(@Nullable Object value) {
        if (value instanceof String text) {
            weight += text.length() / CHARACTERS_PER_VALUE;
        } else if ((value instanceof Map<?, ?> map ? map.values() : value) instanceof Collection<?> parts) {
            weight += parts.size();
            parts.forEach(this::weigh);
        }
    }
}
