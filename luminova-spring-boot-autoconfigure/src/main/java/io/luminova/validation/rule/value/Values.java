package io.luminova.validation.rule.value;

import java.io.File;
import java.lang.reflect.Array;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Tells the kinds of value apart. Nothing here throws, whatever the value. */
public final class Values {
    /** Stands for a field that is not there, as opposed to one that is null. */
    public static final Object ABSENT = new Object();

    private Values() {}

    /** The text of a string, or of a Java value that JSON writes as one. Null for any other kind. */
    public static @Nullable String text(@Nullable Object value) {
        if (value instanceof String text) {
            return text;
        }
        if (value instanceof Number) {
            return null;
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        boolean textual = value instanceof CharSequence
                || value instanceof Character
                || value instanceof UUID
                || value instanceof URI
                || value instanceof URL
                || value instanceof Path
                || value instanceof File;
        return textual ? String.valueOf(value) : null;
    }

    /** Text, a number or a boolean as a form would send it. Null for any other kind. */
    public static @Nullable String scalarText(@Nullable Object value) {
        return value instanceof Number || value instanceof Boolean ? value.toString() : text(value);
    }

    public static boolean isMissing(@Nullable Object value) {
        return value == null || value == ABSENT;
    }

    /** Absent, null, blank text, or a container with nothing in it. */
    public static boolean isEmpty(@Nullable Object value) {
        if (value instanceof String text) {
            return firstNonSpace(text) == text.length();
        }
        if (value instanceof Number) {
            return false;
        }
        String text = text(value);
        return text != null ? isEmpty(text) : isMissing(value) || count(value) == 0;
    }

    public static String trim(String text) {
        int start = firstNonSpace(text);
        int end = text.length();
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static int firstNonSpace(String text) {
        int i = 0;
        while (i < text.length() && isSpace(text.charAt(i))) {
            i++;
        }
        return i;
    }

    /** Unlike {@link Character#isWhitespace}, this counts the no-break spaces that pasted text brings along. */
    public static boolean isSpace(int c) {
        return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c));
    }

    /** The number of elements of a list, array or map, or -1. */
    public static int count(@Nullable Object value) {
        Collection<?> elements = elements(value);
        return elements == null ? -1 : elements.size();
    }

    /** The elements of a list or array, or the values of a map. Null for any other kind. */
    public static @Nullable Collection<?> elements(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? map.values() : list(value);
    }

    /** The elements of a collection or array. Null for any other kind. */
    public static @Nullable Collection<?> list(@Nullable Object value) {
        if (value instanceof Collection<?> collection) {
            return collection;
        }
        if (value == null || !value.getClass().isArray()) {
            return null;
        }
        return new AbstractList<@Nullable Object>() {
            @Override
            public @Nullable Object get(int index) {
                return Array.get(value, index);
            }

            @Override
            public int size() {
                return Array.getLength(value);
            }
        };
    }

    /** Whether the value is of a kind that can have a part of this name. */
    public static boolean canHold(Object value, String name) {
        if (value instanceof Map) {
            return true;
        }
        Collection<?> list = list(value);
        return list != null ? list.isEmpty() || index(name) >= 0 : BeanProperties.isBean(value.getClass());
    }

    /** A map's entry, a list's element or a bean's property, or {@link #ABSENT}. */
    public static @Nullable Object child(@Nullable Object parent, String name) {
        if (parent instanceof Map<?, ?> map) {
            return entry(map, name);
        }
        Collection<?> list = list(parent);
        if (list != null) {
            int index = index(name);
            if (index < 0 || index >= list.size()) {
                return ABSENT;
            }
            return list instanceof List<?> indexed ? indexed.get(index) : list.toArray()[index];
        }
        return parent == null ? ABSENT : BeanProperties.read(parent, name);
    }

    public static @Nullable Object entry(Map<?, ?> map, String name) {
        try {
            Object value = map.get(name);
            return value != null || map.containsKey(name) ? unwrap(value) : ABSENT;
        } catch (ClassCastException sortedByAnotherType) {
            return ABSENT;
        }
    }

    public static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** The list position that a name stands for, or -1. */
    public static int index(String name) {
        return name.length() <= 9 && Ascii.only(name, Ascii.DIGIT) ? Integer.parseInt(name) : -1;
    }
}
