package io.luminova.validation.bridge;

import io.luminova.validation.rule.message.FieldLabels;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Words the violations that no rule string causes, and names fields in the request's language.
 *
 * @param translate gives the text for a message code, or null
 */
public record InputMessages(Function<String, @Nullable String> translate) {
    public static final InputMessages ENGLISH = new InputMessages(code -> null);

    private static final String PREFIX = "luminova.validation.";
    private static final Map<String, String> PROBLEMS = Map.of(
            "type", "has a value of the wrong kind",
            "ambiguous", "was sent under two names, with different values",
            "unknown", "is not expected",
            "required", "is required");

    /** It names neither the value nor its Java type. */
    public String of(String rule, String field) {
        String template = translate.apply(PREFIX + rule);
        if (template != null && !field.isEmpty()) {
            return template.replace("{rule}", rule).replace("{field}", label(field));
        }
        return (field.isEmpty() ? "The input " : "The " + label(field) + " field ")
                + PROBLEMS.getOrDefault(rule, "is not valid") + ".";
    }

    /** The translated name of a path such as {@code items[2].sku}, or else the path. */
    public String label(String field) {
        return Objects.requireNonNullElse(FieldLabels.find(field, translate), field);
    }
}
