package io.luminova.validation.rule;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One rule of one field, ready to run.
 *
 * @param name as written, in lower case
 * @param canonicalName the name of its definition, and of its default message
 * @param position its place among the field's rules
 * @param variant which of the rule's default messages applies, or empty
 *
 * @param arguments as a message shows them
 * @param otherFields the fields that an argument stands for, by its index
 * @param message the default of an application's own rule
 * @param override the message that the field declares for it
 */
public record CompiledRule(
        String name,
        String canonicalName,
        int position,
        Check check,
        String variant,

        List<String> arguments,
        Map<Integer, List<FieldReference>> otherFields,
        @Nullable String message,
        @Nullable String override) {}
