package io.luminova.integration.openapi;

import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.ValueKind;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Converts the values that rules such as {@code in:a,b} allow or refuse to a schema's type, for
 * {@code RuleConstraints}.
 */
final class ListedValues {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d{1,6})?");
    private static final Pattern ANY_NUMBER = Pattern.compile("\\s*[+-]?[\\d.]+([eE][+-]?\\d+)?\\s*");

    private ListedValues() {}

    /** Empty if the rules name none. Give {@link SchemaType#ANY} to get them in their usual type. */
    static List<?> allowed(ShownRules rules, SchemaType kind) {
        for (RuleDefinition rule : rules.all()) {
            if (rule.schema(Keyword.VALUES) instanceof List<?> values) {
                return values;
            } else if (rule.schema(Keyword.CONSTANT) instanceof List<?> value
                    && (rule.kind() != ValueKind.BOOLEAN || kind == SchemaType.BOOLEAN)) {
                return value;
            } else if (rule.schema(Keyword.WORDS) instanceof List<?> words) {
                // Laravel compares numeric text by value, so in:1 also passes 01 and 1.0. No list could name them all.
                boolean spelt = kind == SchemaType.STRING
                        && words.stream().map(String::valueOf).anyMatch(ANY_NUMBER.asMatchPredicate());
                return spelt ? List.of() : typed(words, kind);
            }
        }
        return List.of();
    }

    static List<?> refused(ShownRules rules, SchemaType kind) {
        for (RuleDefinition rule : rules.all()) {
            if (rule.schema(Keyword.NOT_WORDS) instanceof List<?> words) {
                return typed(words, kind);
            } else if (rule.schema(Keyword.NOT_VALUES) instanceof List<?> values) {
                return values;
            }
        }
        return List.of();
    }

    /** Laravel's arguments are all text. */
    private static List<?> typed(List<?> listed, SchemaType kind) {
        List<String> words = listed.stream().map(String::valueOf).toList();
        if (kind == SchemaType.STRING || !words.stream().allMatch(PLAIN_NUMBER.asMatchPredicate())) {
            return words;
        }
        return words.stream()
                .<Number>map(word -> word.contains(".") ? new BigDecimal(word) : Long.valueOf(word))
                .toList();
    }
}
