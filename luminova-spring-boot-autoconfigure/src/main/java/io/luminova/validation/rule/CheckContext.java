package io.luminova.validation.rule;

import io.luminova.validation.rule.value.InputSource;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a check may ask of the validation that runs it. */
public interface CheckContext {
    InputSource source();

    /** The path of the value being checked. */
    String field();

    /** The field's name as it was declared, with its wildcards. */
    String declaredName();

    /** Whether the value was left out, as opposed to sent as null. */
    boolean isAbsent(@Nullable Object value);

    @Nullable
    Object read(FieldReference other);

    /** What a client sends for a Java value, such as the JSON name of an enum's constant, or else the value. */
    Object wordFor(Object value);

    /** The identities seen in earlier items of the list being walked, or null outside a list. */
    @Nullable
    Set<Object> earlierItems();

    /** A set that a rule keeps across all items of the field, created at first use. Null if it has no wildcard. */
    @Nullable
    Set<Object> remembered(Object rule, Supplier<Set<Object>> first);
}
