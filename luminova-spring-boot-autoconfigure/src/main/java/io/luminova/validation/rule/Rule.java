package io.luminova.validation.rule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One rule of one field, ready to run.
 *
 * @param name as written, in lower case
 * @param position its place among the field's rules
 * @param variant which of the rule's default messages applies, or empty
 * @param measure what it compares, if it is one of the rules that depend on that
 * @param arguments as a message shows them
 * @param message the default of an application's own rule
 * @param override the message that the field declares for it
 */
record Rule(
        String name,
        int position,
        Check check,
        String variant,
        @Nullable Measure measure,
        List<String> arguments,
        @Nullable String message,
        @Nullable String override) {
    String canonicalName() {
        return Catalog.canonical(name);
    }
}
