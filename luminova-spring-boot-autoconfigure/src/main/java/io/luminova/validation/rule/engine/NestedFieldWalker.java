package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.Values;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Walks the path of a nested field through the input, and checks each value that it leads to. */
final class NestedFieldWalker {
    private static final CompiledRule CONTAINER = new CompiledRule(
            new RuleDefinition(ParsedRule.bare("array"), "array", Dialect.LUMINOVA),
            0,
            Check.NONE,
            "array",
            List.of(),
            Map.of(),
            null,
            null);

    private final CompiledField field;
    private final ValidationRun run;
    private final List<String> steps;
    // For each step: what it is taken from, and the map key or list position that it stands for at the moment.
    private final @Nullable Object[] parents;
    private final @Nullable String[] keys;
    private final int[] positions;
    private @Nullable Set<Object> earlierItems;
    private @Nullable Map<Object, Set<Object>> remembered;
    private @Nullable PendingLookups lookups;

    NestedFieldWalker(CompiledField field, @Nullable Object root, ValidationRun run) {
        this.field = field;
        this.run = run;
        this.steps = field.path().steps();
        this.parents = new Object[steps.size()];
        this.keys = new String[steps.size()];
        this.positions = new int[steps.size()];
        parents[0] = root;
    }

    /** Goes on from the value that the first {@code depth} steps lead to. */
    void visit(@Nullable Object value, int depth) {
        ExcludedPaths excluded = run.exclusions();
        if (excluded != null && excluded.contains(places().subList(0, depth))) {
            return;
        }
        if (depth == steps.size()) {
            run.judge(field.rules(), value);
            return;
        }
        if (field.optionalParents().get(depth) && Values.isEmpty(value)) {
            return;
        }
        parents[depth] = value;
        String step = steps.get(depth);
        boolean fits;
        if (step.equals(FieldPath.EACH)) {
            fits = visitEach(value, depth);
        } else {
            visit(Values.child(value, step), depth + 1);
            fits = value != null && Values.canHold(value, step);
        }
        // Otherwise text sent in place of a list would escape the rules for its items.
        if (!fits && run.refusesMisfits() && !Values.isMissing(value) && !run.hasFailureWithin(path(depth))) {
            run.fail(path(depth), String.join(".", steps.subList(0, depth)), CONTAINER, value);
        }
    }

    private boolean visitEach(@Nullable Object container, int depth) {
        Collection<?> items = Values.elements(container);
        if (items == null) {
            return false;
        }
        Iterator<?> names = container instanceof Map<?, ?> map ? map.keySet().iterator() : null;
        earlierItems = null;
        positions[depth] = 0;
        for (Iterator<?> each = items.iterator(); each.hasNext() && !run.isFull(); positions[depth]++) {
            keys[depth] = names == null ? null : String.valueOf(names.next());
            visit(Values.unwrap(each.next()), depth + 1);
        }
        return true;
    }

    @Nullable
    Object parent(int depth) {
        return parents[depth];
    }

    @Nullable
    Set<Object> earlierItems() {
        if (earlierItems == null && steps.contains(FieldPath.EACH)) {
            earlierItems = new HashSet<>();
        }
        return earlierItems;
    }

    /** A set in which a rule collects values across all items of the field. It is created at first use. */
    Set<Object> remembered(Object rule, Supplier<Set<Object>> first) {
        if (remembered == null) {
            remembered = new HashMap<>();
        }
        return remembered.computeIfAbsent(rule, unused -> first.get());
    }

    PendingLookups lookups() {
        if (lookups == null) {
            lookups = new PendingLookups();
        }
        return lookups;
    }

    /** Runs the database lookups, which were collected so that the items share their queries. */
    void finish() {
        if (lookups != null) {
            lookups.answer(run);
        }
    }

    /** The steps, with the key or position of the moment for each wildcard. */
    List<String> places() {
        return IntStream.range(0, steps.size()).mapToObj(this::placeAt).toList();
    }

    /** What the n-th wildcard stands for at the moment. */
    String place(int wildcard) {
        return placeAt(IntStream.range(0, steps.size())
                .filter(depth -> steps.get(depth).equals(FieldPath.EACH))
                .toArray()[wildcard]);
    }

    String placeAt(int depth) {
        return steps.get(depth).equals(FieldPath.EACH)
                ? Objects.requireNonNullElse(keys[depth], String.valueOf(positions[depth]))
                : steps.get(depth);
    }

    String path() {
        return path(steps.size());
    }

    String path(int depth) {
        String path = "";
        for (int i = 0; i < depth; i++) {
            String place = placeAt(i);
            boolean each = steps.get(i).equals(FieldPath.EACH);
            boolean position = Values.index(place) >= 0;
            path = FieldPath.join(path, place, i == 0 ? each && position : each || position);
        }
        return path;
    }
}
