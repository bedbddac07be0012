package io.luminova.validation.bridge;

import io.luminova.text.Wording;
import io.luminova.validation.rule.message.DefaultMessages;
import io.luminova.validation.rule.message.FieldLabels;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Words the violations that no rule string causes, and names fields in the request's language.
 *
 * @param wording is asked for each message, and so not at all for valid input
 */
public record InputMessages(Supplier<Wording> wording) {
    public static final InputMessages ENGLISH = new InputMessages(() -> Wording.ENGLISH);

    /** It names neither the value nor its Java type. */
    public String of(String rule, String field) {
        Wording words = wording.get();
        String key = rule.equals("required") || DefaultMessages.WITHOUT_RULE.contains(rule) ? rule : "invalid";
        if (field.isEmpty()) {
            return words.text("luminova.input." + key);
        }
        String template = words.own().apply(DefaultMessages.PREFIX + rule);
        return (template != null ? template : words.text(DefaultMessages.PREFIX + key))
                .replace("{rule}", rule)
                .replace("{field}", label(field));
    }

    /** The translated name of a path such as {@code items[2].sku}, or else the path as messages show it. */
    public String label(String field) {
        Wording words = wording.get();
        return Objects.requireNonNullElseGet(
                FieldLabels.find(field, words.own()), () -> FieldLabels.shown(field, words));
    }
}
