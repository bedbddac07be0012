package io.luminova.validation.convert;

import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An object, list or map of the input, once its keys have found their properties. {@link InputFitter} builds a tree of
 * these, which is then judged, bound, and asked for the client's names. A body can hold very many, so a node is one array.
 */
final class SentNode {
    /** Marks an entry that the object must not get. */
    static final Object LEFT_OUT = new Object();

    private static final int WIDTH = 3;
    private static final int FEW = 16;

    /**
     * A single value that the mapper gets in another form than it was sent in.
     *
     * @param sent as rules judge it
     * @param bound what the mapper gets, or {@link #LEFT_OUT}
     */
    record Fitted(@Nullable Object sent, @Nullable Object bound) {}

    private final @Nullable SentNode parent;
    private final int position;
    private final Shape.Kind kind;

    // For each entry: its key as sent (null in a list), its shape (null for a key that is no property) and its value.
    private final @Nullable Object[] entries;
    private int size;
    private final @Nullable Details details;
    private @Nullable Map<String, Integer> index;
    private int indexed;
    private boolean faultWithin;

    /**
     * What only an object has. The rows of a list mostly share one.
     *
     * @param declared the rules that reach it from the objects around it
     */
    record Details(PropertyTable properties, List<RuleTree> declared, Subtypes.@Nullable Wrapper wrapper) {}

    /** Starts the value of the parent's newest entry. */
    SentNode(@Nullable SentNode parent, Shape.Kind kind, int capacity, @Nullable Details details) {
        this.parent = parent;
        this.position = parent == null ? 0 : parent.size - 1;
        this.kind = kind;
        this.entries = new Object[WIDTH * capacity];
        this.details = details;
    }

    /** A node around the whole value, which has the name of its field, or an empty one. */
    static SentNode around(String field, Shape shape) {
        SentNode top = new SentNode(null, Shape.Kind.SINGLE, 1, null);
        top.add(field, shape);
        return top;
    }

    /** Returns the new entry's position. Its value is null until it is set. */
    int add(@Nullable String key, @Nullable Shape shape) {
        entries[WIDTH * size] = key;
        entries[WIDTH * size + 1] = shape;
        return size++;
    }

    void set(int at, @Nullable Object value) {
        entries[WIDTH * at + 2] = value;
    }

    int size() {
        return size;
    }

    Shape.Kind kind() {
        return kind;
    }

    @Nullable
    Details details() {
        return details;
    }

    /** As the client wrote it. */
    String key(int at) {
        return entries[WIDTH * at] instanceof String key ? key : String.valueOf(at);
    }

    @Nullable
    Shape shape(int at) {
        return (Shape) entries[WIDTH * at + 1];
    }

    /** The node that an entry holds, also one that is left out of the object. */
    @Nullable
    SentNode child(int at) {
        return sent(at) instanceof SentNode child ? child : null;
    }

    /** A single value or a node, as rules judge it. */
    @Nullable
    Object sent(int at) {
        Object value = entries[WIDTH * at + 2];
        return value instanceof Fitted fitted ? fitted.sent() : value;
    }

    /** A single value or a node for the mapper, or {@link #LEFT_OUT}. */
    @Nullable
    Object bound(int at) {
        Object value = entries[WIDTH * at + 2];
        return value instanceof Fitted fitted ? fitted.bound() : value;
    }

    /** Keeps an entry out of the object, and tells whether no fault is known in it or within it yet. */
    boolean leaveOut(int at) {
        SentNode child = child(at);
        boolean first = bound(at) != LEFT_OUT && (child == null || !child.faultWithin);
        set(at, new Fitted(sent(at), LEFT_OUT));
        markFaulty();
        return first;
    }

    void markFaulty() {
        for (SentNode node = this; node != null; node = node.parent) {
            node.faultWithin = true;
        }
    }

    /** The position of a property's entry, or -1. */
    int positionOf(Shape property) {
        if (size > FEW) {
            return positionOf(property.javaName());
        }
        for (int at = 0; at < size; at++) {
            if (property.equals(shape(at))) {
                return at;
            }
        }
        return -1;
    }

    /** The position of a Java property, a list's index or a map's key, or -1. */
    int positionOf(String javaStep) {
        if (kind == Shape.Kind.LIST) {
            int at = Values.index(javaStep);
            return at < size ? at : -1;
        }
        if (index == null) {
            index = new HashMap<>();
        }
        for (; indexed < size; indexed++) {
            if (shape(indexed) != null) {
                index.putIfAbsent(javaStep(indexed), indexed);
            }
        }
        return index.getOrDefault(javaStep, -1);
    }

    private String javaStep(int at) {
        Shape shape = shape(at);
        return switch (kind) {
            case LIST -> String.valueOf(at);
            case MAP -> key(at);
            case OBJECT, SINGLE -> shape == null ? key(at) : shape.javaName();
        };
    }

    /** This node as the client knows it, such as {@code items[2]}. */
    String path() {
        return parent == null ? "" : parent.path(position);
    }

    /** An entry as the client knows it, such as {@code items[2].postal_code}. */
    String path(int at) {
        Shape shape = shape(at);
        if (parent == null) {
            return key(at);
        }
        return shape != null && shape.isUnwrapped()
                ? path()
                : FieldPath.join(path(), key(at), kind != Shape.Kind.OBJECT);
    }

    String javaPath() {
        return parent == null ? "" : parent.javaPath(position);
    }

    /** An entry as Jakarta Validation knows it, such as {@code items[1].postalCode}. */
    String javaPath(int at) {
        return parent == null ? "" : FieldPath.join(javaPath(), javaStep(at), kind != Shape.Kind.OBJECT);
    }

    /** The positions that lead to an entry. */
    int[] order(int at) {
        int[] around = parent == null ? new int[0] : parent.order(position);
        int[] order = Arrays.copyOf(around, around.length + 1);
        order[around.length] = at;
        return order;
    }

    /** The keys that lead to an entry. */
    List<String> keys(int at) {
        List<String> keys = parent == null ? new ArrayList<>() : parent.keys(position);
        Shape shape = shape(at);
        if (parent != null && (shape == null || !shape.isUnwrapped())) {
            keys.add(key(at));
        }
        return keys;
    }
}
