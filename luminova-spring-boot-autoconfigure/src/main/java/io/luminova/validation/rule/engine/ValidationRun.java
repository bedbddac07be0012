package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.message.FieldFailure;
import io.luminova.validation.rule.value.BeanProperties;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One validation under way: where it stands in the input, and what has failed so far. */
final class ValidationRun implements CheckContext {
    private final InputSource source;
    private final int limit;
    private final @Nullable Object root;
    private final @Nullable Supplier<String> loneName;
    private @Nullable BiPredicate<Object, String> unsent;
    private @Nullable SentValues input;
    private @Nullable CompiledField field;
    private @Nullable NestedFieldWalker descent;
    private @Nullable ExcludedPaths exclusions;
    private List<FieldFailure> failures = List.of();

    ValidationRun(Object root, InputSource source, int limit) {
        this.root = root;
        this.source = source;
        this.limit = limit;
        this.loneName = null;
    }

    /** Starts the validation of a single value, which has no other fields to read. */
    ValidationRun(Supplier<String> name) {
        this.root = null;
        this.source = InputSource.BEAN;
        this.limit = Integer.MAX_VALUE;
        this.loneName = name;
    }

    /** Sets the test for Java properties that the client did not send. Any other null then counts as sent. */
    ValidationRun knowing(BiPredicate<Object, String> notSent) {
        unsent = notSent;
        return this;
    }

    /** Sets where the rules can learn what was sent for the values of Java objects. Null if that is not known. */
    ValidationRun of(@Nullable SentValues sent) {
        input = sent;
        return this;
    }

    @Nullable
    SentValues input() {
        return input;
    }

    /** A null Java property counts as left out, unless {@link #knowing} can tell. */
    @Override
    public boolean isAbsent(@Nullable Object value) {
        return value == Values.ABSENT || (value == null && source == InputSource.BEAN && unsent == null);
    }

    @Nullable
    Object child(@Nullable Object parent, String name) {
        String property = unsent == null || parent == null ? null : BeanProperties.resolve(parent.getClass(), name);
        return property != null && Objects.requireNonNull(unsent).test(parent, property)
                ? Values.ABSENT
                : Values.child(parent, name);
    }

    /** Checks a field, given the value at the first step of its path, or the root if that step is a wildcard. */
    void check(CompiledField next, @Nullable Object top) {
        field = next;
        if (exclusions != null && exclusions.contains(next.path().steps().subList(0, 1))) {
            return;
        }
        boolean ofEach = next.ofEach();
        if (next.path().depth() == 1 && !ofEach) {
            next.rules().check(top, this);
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
            value = child(value, descent != null && name.equals(FieldPath.EACH) ? descent.place(wildcards++) : name);
        }
        return Objects.requireNonNull(field).rules().sent(value);
    }

    @Override
    public Object wordFor(FieldReference other, Object value) {
        if (input == null || value instanceof String || value instanceof Number) {
            return value;
        }
        String parent = descent == null || other.shared() == 0 ? "" : descent.path(other.shared()) + ".";
        return Objects.requireNonNullElse(input.sentFor(parent + String.join(".", other.rest()), value), value);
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

    void fail(CompiledRule rule, @Nullable Object value) {
        fail(field(), declaredName(), rule, value);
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
