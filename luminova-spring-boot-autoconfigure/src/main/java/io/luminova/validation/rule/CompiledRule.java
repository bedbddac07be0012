package io.luminova.validation.rule;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One rule of one field, ready to run.
 *
 * @param position its place among the field's rules
 * @param messageKey that of its default message
 * @param arguments as a message shows them
 * @param otherFields the fields that an argument stands for, by its index
 * @param message the default of an application's own rule
 * @param override the message that the field declares for it
 */
public record CompiledRule(
        RuleDefinition definition,
        int position,
        Check check,
        String messageKey,
        List<String> arguments,
        Map<Integer, List<FieldReference>> otherFields,
        @Nullable String message,
        @Nullable String override) {}
