package io.luminova.integration.openapi;

import io.luminova.validation.rule.engine.RuleOutline.Entry;
import io.luminova.validation.rule.parse.Dialect;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** The values that rules allow or refuse by name, as those of a schema's type. */
final class ListedValues {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d{1,6})?");
    private static final Pattern ANY_NUMBER = Pattern.compile("\\s*[+-]?[\\d.]+([eE][+-]?\\d+)?\\s*");

    private ListedValues() {}

    /** Empty if the rules name none. Give {@link SchemaType#ANY} to get them in their usual type. */
    static List<?> allowed(ShownRules rules, SchemaType kind) {
        for (Entry rule : rules.all()) {
            if (rule.name().equals("in_array") && rule.arguments().get(0) instanceof List<?> values) {
                return values;
            } else if (rule.name().equals("is_value")) {
                return rule.arguments().subList(0, 1);
            } else if (rule.name().equals("in")) {
                // Laravel compares numeric text by value, so in:1 also passes 01 and 1.0. No list could name them all.
                boolean spelt = kind == SchemaType.STRING
                        && TextConstraints.words(rule).stream().anyMatch(ANY_NUMBER.asMatchPredicate());
                return spelt ? List.of() : typed(rule, kind);
            } else if (kind == SchemaType.BOOLEAN
                    && (rule.name().equals("accepted") || rule.name().equals("declined"))) {
                return List.of(rule.name().equals("accepted"));
            }
        }
        return List.of();
    }

    static List<?> refused(ShownRules rules, SchemaType kind) {
        for (Entry rule : rules.all()) {
            if (rule.name().equals("not_in") && rule.dialect() == Dialect.LARAVEL) {
                return typed(rule, kind);
            } else if (rule.name().equals("not_in") && rule.arguments().get(0) instanceof List<?> values) {
                return values;
            }
        }
        return List.of();
    }

    /** Laravel's arguments are all text. */
    private static List<?> typed(Entry rule, SchemaType kind) {
        List<String> words = TextConstraints.words(rule);
        if (kind == SchemaType.STRING || !words.stream().allMatch(PLAIN_NUMBER.asMatchPredicate())) {
            return words;
        }
        return words.stream()
                .<Number>map(word -> word.contains(".") ? new BigDecimal(word) : Long.valueOf(word))
                .toList();
    }
}
