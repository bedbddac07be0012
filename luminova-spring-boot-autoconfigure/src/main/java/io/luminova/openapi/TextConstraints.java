package io.luminova.openapi;

import io.luminova.validation.rule.RuleOutline.Entry;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The formats and patterns of the rules for text. A pattern may be wider than its rule. */
final class TextConstraints {
    /** The rules that only text passes. */
    static final Set<String> RULES = Set.of(
            "string",
            "alphabet",
            "alphanumeric",
            "hexadecimal",
            "digit",
            "luhn",
            "email",
            "url",
            "phone",
            "username",
            "match",
            "is_list",
            "json",
            "scheme",
            "ip",
            "uuid",
            "path",
            "date",
            "latlng",
            "minlength",
            "maxlength",
            "length");

    private TextConstraints() {}

    static void apply(Entry rule, Schema<?> schema, Schemas schemas) {
        String format = format(rule);
        if (format != null && schema.getFormat() == null) {
            schema.setFormat(format);
        }
        String pattern = pattern(rule);
        if (pattern != null) {
            schemas.addPattern(schema, pattern);
        }
        // Swagger UI would make up a value from the pattern, such as month 47.
        if (rule.name().equals("date") && pattern != null && schema.getExample() == null) {
            schema.setExample("2030-01-31");
        }
    }

    private static @Nullable String format(Entry rule) {
        return switch (rule.name()) {
            case "email" -> "email";
            case "url" -> "uri";
            case "uuid" -> "uuid";
            case "ip" -> Set.of("4", "6").contains(argument(rule)) ? "ipv" + argument(rule) : null;
            case "date" -> Set.of("yyyy-MM-dd", "uuuu-MM-dd").contains(argument(rule)) ? "date" : null;
            default -> null;
        };
    }

    private static @Nullable String pattern(Entry rule) {
        return switch (rule.name()) {
            case "alphabet" -> "^[a-zA-Z]+$";
            case "alphanumeric" -> "^[a-zA-Z0-9]+$";
            case "hexadecimal" -> "^[0-9a-fA-F]+$";
            case "digit" -> "^[0-9]+$";
            case "luhn" -> "^[0-9]{2,}$";
            case "integer" -> "^[+-]?[0-9]+$";
            case "phone" -> "^\\+?[0-9 .()-]+$";
            case "username" ->
                argument(rule).equalsIgnoreCase("false") ? "^[a-z0-9._-]{3,64}$" : "^[a-zA-Z0-9._-]{3,64}$";
            // It takes a day with or without a time, so neither "date" nor "date-time" fits.
            case "date" -> argument(rule).isEmpty() ? "^[+-]?[0-9]{4,}-[0-9]{2}-[0-9]{2}(T.+)?$" : null;
            case "match" -> PortableRegex.of(argument(rule)).orElse(null);
            default -> null;
        };
    }

    /** The first argument, or empty text. */
    static String argument(Entry rule) {
        return rule.arguments().isEmpty()
                ? ""
                : Objects.toString(rule.arguments().get(0), "");
    }
}
