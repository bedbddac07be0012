package io.luminova.validation.convert;

import io.luminova.validation.rule.engine.SentValue;
import io.luminova.validation.rule.value.Values;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows {@link SentNode}s to the rule engine as maps and lists of what was sent, which also know where each value goes. */
final class SentViews {
    private SentViews() {}

    /** The node is null for a row that was sent as null. */
    static SentValue.Parts ofObject(Conversion conversion, @Nullable SentNode node, PropertyTable table) {
        return new Entries(conversion, node, table);
    }

    private static @Nullable Object viewOf(Conversion conversion, SentNode parent, int at) {
        SentNode node = parent.child(at);
        if (node == null) {
            return parent.sent(at);
        }
        SentNode.Details details = node.details();
        return node.kind() == Shape.Kind.LIST
                ? new Items(conversion, node)
                : new Entries(conversion, node, details == null ? null : details.properties());
    }

    /** The position is -1 for a property that was left out. */
    private record Value(Conversion conversion, @Nullable SentNode node, int at, Shape shape) implements SentValue {
        static @Nullable SentValue at(Conversion conversion, SentNode node, int at) {
            return at < 0 ? null : new Value(conversion, node, at, Objects.requireNonNull(node.shape(at)));
        }

        @Override
        public Class<?> type() {
            return shape.rawType();
        }

        @Override
        public boolean isHidden() {
            return node == null || shape.isWrapped();
        }

        @Override
        public boolean isSpelt() {
            return !shape.readsItself()
                    && shape.kind() != Shape.Kind.MAP
                    && !shape.holdsFiles()
                    && shape.rawType() != Object.class;
        }

        @Override
        public @Nullable Object javaValue() {
            Object value = node == null || at < 0 ? null : conversion.read(shape, node.bound(at));
            return value == Scalars.UNFIT || value == Values.ABSENT ? null : value;
        }
    }

    private static final class Items extends AbstractList<@Nullable Object> implements SentValue.Parts {
        private final Conversion conversion;
        private final SentNode node;

        Items(Conversion conversion, SentNode node) {
            this.conversion = conversion;
            this.node = node;
        }

        @Override
        public @Nullable Object get(int index) {
            return viewOf(conversion, node, index);
        }

        @Override
        public int size() {
            return node.size();
        }

        @Override
        public @Nullable SentValue part(String step) {
            return Value.at(conversion, node, node.positionOf(step));
        }
    }

    /** A map, or with a table an object. That lists its keys as they were sent, and finds them by their Java names. */
    private static final class Entries extends AbstractMap<String, @Nullable Object> implements SentValue.Parts {
        private final Conversion conversion;
        private final @Nullable SentNode node;
        private final @Nullable PropertyTable table;

        Entries(Conversion conversion, @Nullable SentNode node, @Nullable PropertyTable table) {
            this.conversion = conversion;
            this.node = node;
            this.table = table;
        }

        private @Nullable Shape propertyOf(PropertyTable properties, String name) {
            Shape property = properties.ofJavaName(name);
            return property != null ? property : properties.named(name);
        }

        private int positionOf(Object key) {
            if (node == null || table == null) {
                return node == null ? -1 : node.positionOf(key.toString());
            }
            Shape property = propertyOf(table, key.toString());
            return property == null ? -1 : node.positionOf(property);
        }

        @Override
        public boolean containsKey(Object key) {
            return positionOf(key) >= 0;
        }

        @Override
        public @Nullable Object get(Object key) {
            int at = positionOf(key);
            return node == null || at < 0 ? null : viewOf(conversion, node, at);
        }

        @Override
        public int size() {
            return node == null ? 0 : node.size();
        }

        @Override
        public Set<Entry<String, @Nullable Object>> entrySet() {
            Map<String, @Nullable Object> entries = new LinkedHashMap<>();
            for (int at = 0; node != null && at < node.size(); at++) {
                entries.put(node.key(at), viewOf(conversion, node, at));
            }
            return entries.entrySet();
        }

        @Override
        public @Nullable SentValue part(String step) {
            if (table == null) {
                return Value.at(conversion, Objects.requireNonNull(node), positionOf(step));
            }
            Shape property = propertyOf(table, step);
            return property == null
                    ? null
                    : new Value(conversion, node, node == null ? -1 : node.positionOf(property), property);
        }
    }
}
