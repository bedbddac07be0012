package io.luminova.validation.rule.value;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gives values a key that is equal when they are the same to a client: {@code 1}, {@code 1L} and {@code 1.0}, but not {@code "1"}. */
public final class EqualityKeys {
    private static final int MAX_DEPTH = 256;

    private EqualityKeys() {}

    /**
     * The key, or null for a value that nests without end. Keys of JSON values are strings, which a hash set keeps in a
     * tree when a client makes their hashes collide.
     */
    public static @Nullable Object of(@Nullable Object value) {
        if (value != null && Values.scalarText(value) == null && Values.count(value) < 0) {
            return value;
        }
        StringBuilder key = new StringBuilder();
        return append(key, value, 0) ? key.toString() : null;
    }

    public static boolean same(@Nullable Object first, @Nullable Object second) {
        if (first instanceof String && second instanceof String) {
            return first.equals(second);
        }
        Object key = of(first);
        return key != null && key.equals(of(second));
    }

    private static boolean append(StringBuilder key, @Nullable Object value, int depth) {
        if (depth > MAX_DEPTH) {
            return false;
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> sorted = new TreeMap<>();
            map.forEach((name, member) -> sorted.put(String.valueOf(Values.scalarText(name)), member));
            key.append('{');
            return appendAll(key, sorted.keySet(), depth) && appendAll(key, sorted.values(), depth);
        }
        Collection<?> list = Values.list(value);
        if (list != null) {
            return appendAll(key, list, depth);
        }
        Decimal number = value instanceof Number ? Decimal.of(value) : null;
        if (number != null) {
            key.append('#')
                    .append(number.sign())
                    .append(number.digits())
                    .append('e')
                    .append(number.exponent());
        } else {
            String text = Values.text(value);
            String shown = text != null ? text : String.valueOf(value);
            key.append(text != null ? '"' : '?')
                    .append(shown.length())
                    .append(':')
                    .append(shown);
        }
        return true;
    }

    private static boolean appendAll(StringBuilder key, Collection<?> values, int depth) {
        key.append('[');
        for (Object value : values) {
            if (!append(key, value, depth + 1)) {
                return false;
            }
        }
        key.append(']');
        return true;
    }
}
