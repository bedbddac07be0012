package io.luminova.validation.convert;

import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.convert.JsonProperties.Members;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One value of the input, with the name that it was sent under and the place in the object that it went to. */
final class SentField {
    private final @Nullable SentField parent;
    private final String key;
    private final String javaStep;
    private final boolean item;
    private Map<String, SentField> parts = Map.of();
    private @Nullable Members members;
    private List<RuleTree> declared = List.of();
    private int rank = Integer.MAX_VALUE;
    private boolean blank;
    private boolean faulty;

    /** The whole input, or the field of that name. */
    SentField(String name) {
        this(null, name, "", false);
    }

    private SentField(@Nullable SentField parent, String key, String javaStep, boolean item) {
        this.parent = parent;
        this.key = key;
        this.javaStep = javaStep;
        this.item = item;
    }

    /** Adds a part that goes to a property, or as an item to a position or a map's key. */
    SentField add(String key, String javaStep, boolean item) {
        if (parts.isEmpty()) {
            parts = new LinkedHashMap<>(2);
        }
        SentField part = new SentField(this, key, javaStep, item);
        parts.put(javaStep, part);
        return part;
    }

    @Nullable
    SentField part(String javaStep) {
        return parts.get(javaStep);
    }

    Collection<SentField> parts() {
        return parts.values();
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

    List<RuleTree> declared() {
        return declared;
    }

    String key() {
        return key;
    }

    String javaStep() {
        return javaStep;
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
            keys.add(key);
        }
        return keys;
    }

    /** As the client knows it, such as {@code items[2].postal_code}. */
    String path() {
        return parent == null ? key : FieldPaths.join(parent.path(), key, item);
    }

    /** As Jakarta Validation knows it, such as {@code items[1].postalCode}. */
    String javaPath() {
        return parent == null ? "" : FieldPaths.join(parent.javaPath(), javaStep, item);
    }
}
