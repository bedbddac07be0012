package io.luminova.validation.convert;

import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.convert.JsonProperties.Members;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.BooleanValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * One value of the input, with the name that it was sent under and the place in the object that it went to. A body can hold
 * very many, so an item of a list has no strings of its own.
 */
final class SentField {
    private static final int FEW = 16;

    private final @Nullable SentField parent;
    private final @Nullable String key;
    private final @Nullable String javaStep;
    private final int position;
    private final boolean item;
    private List<SentField> parts = List.of();
    private @Nullable Map<String, SentField> index;
    private @Nullable Members members;
    private List<RuleTree> declared = List.of();
    private @Nullable Object sent;
    private @Nullable JavaType type;
    private int rank = Integer.MAX_VALUE;
    private boolean blank;
    private boolean faulty;

    /** The whole input, or the field of that name. */
    SentField(String name) {
        this(null, name, "", false);
    }

    private SentField(@Nullable SentField parent, @Nullable String key, @Nullable String javaStep, boolean item) {
        this.parent = parent;
        this.key = key;
        this.javaStep = javaStep;
        this.position = parent == null ? 0 : parent.parts.size();
        this.item = item;
    }

    /** Adds a part that goes to a property, or as an item to a map's key. */
    SentField add(String key, String javaStep, boolean item) {
        return add(new SentField(this, key, javaStep, item));
    }

    /** Adds the next item of a list. The key is null if it was sent at that position. */
    SentField addItem(@Nullable String key) {
        return add(new SentField(this, key, null, true));
    }

    private SentField add(SentField part) {
        if (parts.isEmpty()) {
            parts = new ArrayList<>(2);
        }
        parts.add(part);
        if (index != null) {
            index.put(part.javaStep(), part);
        }
        return part;
    }

    @Nullable
    SentField part(String step) {
        if (!parts.isEmpty() && parts.get(0).javaStep == null) {
            int at = FieldPaths.positionOf(step);
            return at >= 0 && at < parts.size() ? parts.get(at) : null;
        }
        if (parts.size() <= FEW) {
            for (SentField part : parts) {
                if (step.equals(part.javaStep)) {
                    return part;
                }
            }
            return null;
        }
        if (index == null) {
            index = parts.stream().collect(Collectors.toMap(SentField::javaStep, part -> part));
        }
        return index.get(step);
    }

    List<SentField> parts() {
        return parts;
    }

    /** Says that this is an object, and which names the rules give its properties. */
    void fills(Members members, List<RuleTree> declared) {
        this.members = members;
        this.declared = declared;
    }

    @Nullable
    Members members() {
        return members;
    }

    /** Says what is to be converted, and to which type. */
    void holds(Object value, JavaType target) {
        sent = value;
        type = target;
    }

    @Nullable
    Object value() {
        return sent;
    }

    @Nullable
    JavaType type() {
        return type;
    }

    /** As rules see it: a list for whatever became one. Null for what is blank or unknown, and for files. */
    @Nullable
    Object sent() {
        if (!parts.isEmpty() && parts.get(0).javaStep == null) {
            return parts.stream().anyMatch(item -> Scalars.isFile(item.sent))
                    ? null
                    : parts.stream().map(SentField::sent).toList();
        }
        if (blank || Scalars.isFile(sent) || type == null || type.isMapLikeType()) {
            return null;
        }
        if (type.hasRawClass(boolean.class) || type.hasRawClass(Boolean.class)) {
            return BooleanValues.lastOfCheckbox(sent);
        }
        return sent instanceof DateText date ? date.text() : sent;
    }

    List<RuleTree> declared() {
        return declared;
    }

    String key() {
        return key != null ? key : javaStep();
    }

    String javaStep() {
        return javaStep != null ? javaStep : String.valueOf(position);
    }

    /** Its place in its list, or 0 if it is in none. */
    int listPosition() {
        return javaStep == null ? position : 0;
    }

    /** Its place among all values of the input. */
    int rank() {
        return rank;
    }

    void rank(int place) {
        rank = place;
    }

    void markBlank() {
        blank = true;
    }

    boolean isBlank() {
        return blank;
    }

    /** Marks this field and those around it, and tells whether it is the first fault within this one. */
    boolean markFaulty() {
        boolean first = !faulty;
        for (SentField field = this; field != null; field = field.parent) {
            field.faulty = true;
        }
        return first;
    }

    List<String> keys() {
        List<String> keys = parent == null ? new ArrayList<>() : parent.keys();
        if (parent != null) {
            keys.add(key());
        }
        return keys;
    }

    /** As the client knows it, such as {@code items[2].postal_code}. */
    String path() {
        return parent == null ? key() : FieldPaths.join(parent.path(), key(), item);
    }

    /** As Jakarta Validation knows it, such as {@code items[1].postalCode}. */
    String javaPath() {
        return parent == null ? "" : FieldPaths.join(parent.javaPath(), javaStep(), item);
    }
}
