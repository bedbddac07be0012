package io.luminova.validation.rule.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One argument of a rule.
 *
 * @param value a String, Number, Boolean or null; or a List or Map of such values
 * @param text as written, less its quotes
 * @param items the elements, if it is an array
 */
public record RuleArgument(@Nullable Object value, String text, List<RuleArgument> items) {
    public static RuleArgument ofText(String text) {
        return new RuleArgument(text, text, List.of());
    }

    public boolean isArray() {
        return value instanceof List;
    }

    public boolean isScalar() {
        return value != null && !isArray() && !(value instanceof Map);
    }

    /** The argument as a message shows it. */
    public String shown() {
        return isArray() ? show(items) : text;
    }

    public static String show(List<RuleArgument> arguments) {
        return arguments.stream().map(RuleArgument::shown).collect(Collectors.joining(", "));
    }

    public static List<@Nullable Object> values(List<RuleArgument> arguments) {
        List<@Nullable Object> values = new ArrayList<>();
        arguments.forEach(argument -> values.add(argument.value()));
        return Collections.unmodifiableList(values);
    }
}
