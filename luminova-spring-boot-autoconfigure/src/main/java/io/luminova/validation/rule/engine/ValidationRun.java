package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.message.FieldFailure;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One validation under way: where it stands in the input, and what has failed so far. */
sealed class ValidationRun implements CheckContext permits SentRun {
    private final InputSource source;
    private final int limit;
    private final @Nullable Object root;
    private final @Nullable Supplier<String> loneName;
    private final @Nullable SentVerdicts verdicts;
    private @Nullable CompiledField field;
    private @Nullable NestedFieldWalker descent;
    private @Nullable ExcludedPaths exclusions;
    private List<FieldFailure> failures = List.of();

    /** The verdicts are null unless the root was made of input that the rules have seen. */
    ValidationRun(Object root, InputSource source, int limit, @Nullable SentVerdicts verdicts) {
        this.verdicts = verdicts;
        this.root = root;
        this.source = source;
        this.limit = limit;
        this.loneName = null;
    }

    /** Starts the validation of a single value, which has no other fields to read. */
    ValidationRun(Supplier<String> name, @Nullable SentVerdicts verdicts) {
        this.verdicts = verdicts;
        this.root = null;
        this.source = InputSource.BEAN;
        this.limit = Integer.MAX_VALUE;
        this.loneName = name;
    }

    /** A null Java property counts as left out. */
    @Override
    public boolean isAbsent(@Nullable Object value) {
        return value == Values.ABSENT || (value == null && source == InputSource.BEAN);
    }

    /** Runs a field's rules on the value that the run has reached. */
    void judge(FieldRules rules, @Nullable Object value) {
        rules.check(value, this);
    }

    /** The object, map or list that holds the value being checked. */
    @Nullable
    Object owner() {
        return descent == null
                ? root
                : descent.parent(Objects.requireNonNull(field).path().depth() - 1);
    }

    /** What the {@link #owner} has the value under. */
    String lastStep() {
        FieldPath path = Objects.requireNonNull(field).path();
        return descent == null ? path.step(0) : descent.placeAt(path.depth() - 1);
    }

    /** Whether a value breaks the rule {@code array} if it is no list or object, where rules name its parts. */
    boolean refusesMisfits() {
        return true;
    }

    /** Checks a field, given the value at the first step of its path, or the root if that step is a wildcard. */
    void check(CompiledField next, @Nullable Object top) {
        field = next;
        if (exclusions != null && exclusions.contains(next.path().steps().subList(0, 1))) {
            return;
        }
        boolean ofEach = next.ofEach();
        if (next.path().depth() == 1 && !ofEach) {
            judge(next.rules(), top);
        } else {
            descent = new NestedFieldWalker(next, root, this);
            descent.visit(top, ofEach ? 0 : 1);
            descent.finish();
            descent = null;
        }
    }

    @Override
    public InputSource source() {
        return source;
    }

    @Override
    public String field() {
        return descent != null ? descent.path() : field != null ? field.path().step(0) : declaredName();
    }

    @Override
    public String declaredName() {
        return field != null ? field.name() : Objects.requireNonNull(loneName).get();
    }

    @Override
    public @Nullable Object read(FieldReference other) {
        Object value = descent != null ? descent.parent(other.shared()) : root;
        int wildcards = other.wildcards();
        for (String name : other.rest()) {
            value = readPart(value, descent != null && name.equals(FieldPath.EACH) ? descent.place(wildcards++) : name);
        }
        return Objects.requireNonNull(field).rules().sent(value);
    }

    /** One step on the way to another field. */
    @Nullable
    Object readPart(@Nullable Object owner, String step) {
        return Values.child(owner, step);
    }

    @Override
    public Object wordFor(Object value) {
        return verdicts == null ? value : verdicts.wordFor(value);
    }

    @Override
    public @Nullable Set<Object> earlierItems() {
        return descent == null ? null : descent.earlierItems();
    }

    @Override
    public @Nullable Set<Object> remembered(Object rule, Supplier<Set<Object>> first) {
        NestedFieldWalker items = items();
        return items == null ? null : items.remembered(rule, first);
    }

    /** The walk through the items that the field's wildcards stand for, or null if it has none. */
    @Nullable
    NestedFieldWalker items() {
        return field != null && field.path().wildcards() > 0 ? descent : null;
    }

    /** Asks the database about the value: at once, or with the other items of its list. */
    void lookUp(CompiledRule rule, Object value, ValueDelivery delivery) {
        NestedFieldWalker items = items();
        PendingLookups lookups = items == null ? new PendingLookups() : items.lookups();
        lookups.add(rule, value, delivery, this);
        if (items == null) {
            lookups.answer(this);
        }
    }

    /** Takes the value being checked out of the data. */
    void exclude() {
        if (exclusions == null) {
            exclusions = new ExcludedPaths();
        }
        exclusions.add(
                descent != null
                        ? descent.places()
                        : Objects.requireNonNull(field).path().steps());
    }

    @Nullable
    ExcludedPaths exclusions() {
        return exclusions;
    }

    /** Notes a failure, unless the input that gave this Java value has satisfied the rule. Tells whether it counts. */
    boolean fail(CompiledRule rule, @Nullable Object value) {
        if (verdicts != null && verdicts.excuses(rule, value)) {
            return false;
        }
        fail(field(), declaredName(), rule, value);
        return true;
    }

    void fail(String path, String declaredName, CompiledRule rule, @Nullable Object value) {
        if (failures.isEmpty()) {
            failures = new ArrayList<>();
        }
        if (!isFull()) {
            failures.add(new FieldFailure(
                    path, declaredName, rule, value, rule.check().messageKey(value, this)));
        }
    }

    boolean isFull() {
        return failures.size() >= limit;
    }

    /** Whether something has failed at this path or below it. */
    boolean hasFailureWithin(String path) {
        return failures.stream()
                .map(FieldFailure::field)
                .anyMatch(failed ->
                        failed.equals(path) || failed.startsWith(path + ".") || failed.startsWith(path + "["));
    }

    List<FieldFailure> failures() {
        return failures;
    }
}
