package io.luminova.validation.rule.value;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A map of a few names in their order, in one array. A request can hold very many small objects, and a {@link
 * LinkedHashMap} takes three times the memory.
 */
public final class SmallMap extends AbstractMap<String, @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_SIZE = 8;

    @SuppressWarnings("serial") // As serializable as its values are.
    private @Nullable Object[] pairs;

    private int size;

    public SmallMap(int capacity) {
        pairs = new Object[2 * capacity];
    }

    /** An ordered map that suits this many entries. */
    public static Map<String, @Nullable Object> orLarger(int size) {
        return size <= MAX_SIZE ? new SmallMap(size) : new LinkedHashMap<>(2 * size);
    }

    /** The map itself if it suits one more entry, or else a copy that does. */
    public static Map<String, @Nullable Object> withRoom(Map<String, @Nullable Object> map) {
        return map.size() == MAX_SIZE ? new LinkedHashMap<>(map) : map;
    }

    private int indexOf(@Nullable Object key) {
        for (int i = 0; key != null && i < 2 * size; i += 2) {
            if (key.equals(pairs[i])) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public boolean containsKey(Object key) {
        return indexOf(key) >= 0;
    }

    @Override
    public @Nullable Object get(Object key) {
        int at = indexOf(key);
        return at < 0 ? null : pairs[at + 1];
    }

    @Override
    public @Nullable Object put(String key, @Nullable Object value) {
        int at = indexOf(key);
        if (at < 0) {
            at = 2 * size++;
            pairs = at < pairs.length ? pairs : Arrays.copyOf(pairs, Math.max(2, 2 * at));
            pairs[at] = key;
        }
        Object earlier = pairs[at + 1];
        pairs[at + 1] = value;
        return earlier;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void forEach(BiConsumer<? super String, ? super @Nullable Object> action) {
        for (int i = 0; i < 2 * size; i += 2) {
            action.accept((String) pairs[i], pairs[i + 1]);
        }
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        List<Entry<String, @Nullable Object>> entries = new AbstractList<>() {
            @Override
            public Entry<String, @Nullable Object> get(int index) {
                return new SimpleEntry<>((String) pairs[2 * Objects.checkIndex(index, size)], pairs[2 * index + 1]) {
                    @Override
                    public @Nullable Object setValue(@Nullable Object value) {
                        put(getKey(), value);
                        return super.setValue(value);
                    }
                };
            }

            @Override
            public Entry<String, @Nullable Object> remove(int index) {
                Entry<String, @Nullable Object> gone = get(index);
                System.arraycopy(pairs, 2 * index + 2, pairs, 2 * index, 2 * (--size - index));
                pairs[2 * size + 1] = null;
                return gone;
            }

            @Override
            public int size() {
                return size;
            }
        };
        return new AbstractSet<>() {
            @Override
            public Iterator<Entry<String, @Nullable Object>> iterator() {
                return entries.iterator();
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
