package io.luminova.routing.scan;

import io.luminova.routing.pattern.PatternText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The prefix, guards and other settings that a class or a group of the router passes on to the declarations inside it.
 */
final class EnclosingGroup {
    /** A prefix as it was written. */
    record Scope(String prefix, List<String> exclude) {}

    /**
     * The call on the router that opens such a group.
     *
     * @param exclude null unless the method takes it
     */
    record Opening(String method, String argument, @Nullable List<String> exclude) {}

    private final @Nullable EnclosingGroup outer;
    private final List<Opening> openings;
    private final UnaryOperator<String> properties;
    private final UnaryOperator<String> placement;
    private final @Nullable Scope scope;
    private final List<List<String>> guards = new ArrayList<>();
    private @Nullable String viewFolder;

    /** The outermost group, which passes on nothing. */
    EnclosingGroup(UnaryOperator<String> properties) {
        this(null, null, properties, PatternText::normalize, null);
    }

    private EnclosingGroup(
            @Nullable EnclosingGroup outer,
            @Nullable Opening opening,
            UnaryOperator<String> properties,
            UnaryOperator<String> placement,
            @Nullable Scope scope) {
        this.properties = properties;
        this.outer = outer;
        this.openings = outer == null || opening == null
                ? List.of()
                : Stream.concat(outer.openings.stream(), Stream.of(opening)).toList();
        this.placement = placement;
        this.scope = scope;
    }

    EnclosingGroup under(String prefix) {
        return new EnclosingGroup(
                this,
                new Opening("bind", prefix, null),
                properties,
                pattern -> place(PatternText.join(properties.apply(prefix), pattern)),
                scope);
    }

    EnclosingGroup inContext(String context) {
        return new EnclosingGroup(
                this,
                new Opening("routes", context, null),
                properties,
                pattern -> place(context.equals("web") ? pattern : PatternText.inContext(context, pattern)),
                scope);
    }

    EnclosingGroup limitedTo(String prefix, List<String> exclude) {
        return new EnclosingGroup(
                this,
                new Opening("scope", prefix, List.copyOf(exclude)),
                properties,
                placement,
                new Scope(place(prefix), List.copyOf(exclude)));
    }

    /** The calls that lead here from the outermost group. */
    List<Opening> openings() {
        return openings;
    }

    /** The full pattern, with all prefixes, for a pattern that is written inside this group. */
    String place(String pattern) {
        return placement.apply(properties.apply(pattern));
    }

    @Nullable
    Scope scope() {
        return scope;
    }

    void viewFolder(String folder) {
        this.viewFolder = folder;
    }

    String viewFolder() {
        return viewFolder != null ? viewFolder : outer != null ? outer.viewFolder() : "";
    }

    void guarded(List<String> names) {
        guards.add(names);
    }

    /** The lists of named guards, from the outermost group inwards. */
    List<List<String>> guards() {
        List<List<String>> all = outer == null ? new ArrayList<>() : new ArrayList<>(outer.guards());
        all.addAll(guards);
        return all;
    }

    boolean isWithin(EnclosingGroup group) {
        return this == group || (outer != null && outer.isWithin(group));
    }
}
