package io.luminova.integration.openapi;

import io.luminova.validation.rule.engine.RuleOutline.Entry;
import io.luminova.validation.rule.parse.Dialect;
import io.swagger.v3.oas.models.media.Schema;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The formats and patterns of the rules for text. A pattern may be wider than its rule. */
final class TextConstraints {
    private static final Set<String> ONLY_TEXT = Set.of(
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
            "is_list",
            "scheme",
            "ip",
            "uuid",
            "path",
            "date",
            "latlng",
            "minlength",
            "maxlength",
            "length",
            "alpha",
            "lowercase",
            "uppercase",
            "ipv4",
            "ipv6",
            "mac_address",
            "ulid",
            "hex_color",
            "timezone");
    private static final Set<String> AS_TEXT = Set.of(
            "match",
            "not_regex",
            "json",
            "alpha_num",
            "alpha_dash",
            "ascii",
            "starts_with",
            "ends_with",
            "doesnt_start_with",
            "doesnt_end_with",
            "digits",
            "digits_between",
            "min_digits",
            "max_digits",
            "date_format",
            "after",
            "after_or_equal",
            "before",
            "before_or_equal",
            "date_equals");
    private static final Pattern SPECIAL = Pattern.compile("[\\^$\\\\.*+?()\\[\\]{}|/]");

    private TextConstraints() {}

    static boolean takesOnlyText(Entry rule) {
        return ONLY_TEXT.contains(rule.name()) || (readsAsText(rule) && rule.dialect() == Dialect.LUMINOVA);
    }

    /** In Laravel's spelling, these also take a number. */
    static boolean readsAsText(Entry rule) {
        return AS_TEXT.contains(rule.name());
    }

    static void apply(Entry rule, Schema<?> schema, Schemas schemas) {
        String format = format(rule);
        if (format != null && schema.getFormat() == null) {
            schema.setFormat(format);
        }
        String pattern = rule.dialect() == Dialect.LARAVEL ? laravelPattern(rule) : pattern(rule);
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
            case "ipv4", "ipv6" -> rule.name();
            case "date_format" ->
                words(rule).equals(List.of("Y-m-d"))
                        ? "date"
                        : words(rule).equals(List.of("Y-m-d\\TH:i:sP")) ? "date-time" : null;
            case "ip" -> Set.of("4", "6").contains(argument(rule)) ? "ipv" + argument(rule) : null;
            case "date" ->
                rule.dialect() == Dialect.LUMINOVA
                                && Set.of("yyyy-MM-dd", "uuuu-MM-dd").contains(argument(rule))
                        ? "date"
                        : null;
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
            case "date" -> argument(rule).isEmpty() ? "^[+-]?[0-9]{4,}-[0-9]{2}-[0-9]{2}([T ].+)?$" : null;
            case "match" -> PortableRegex.of(argument(rule)).orElse(null);
            default -> null;
        };
    }

    /** Letters of any script cannot be named without the flag u, so those patterns rule out only the rest of ASCII. */
    private static @Nullable String laravelPattern(Entry rule) {
        boolean ascii = !rule.arguments().isEmpty();
        return switch (rule.name()) {
            case "alpha" -> ascii ? "^[a-zA-Z]+$" : "^[^\\x00-@\\[-`{-\\x7F]+$";
            case "alpha_num" -> ascii ? "^[a-zA-Z0-9]+$" : "^[^\\x00-/:-@\\[-`{-\\x7F]+$";
            case "alpha_dash" -> ascii ? "^[a-zA-Z0-9_-]+$" : "^[^\\x00-,./:-@\\[-^`{-\\x7F]+$";
            case "ascii" -> "^[\\x00-\\x7F]*$";
            case "lowercase" -> "^[^A-Z]*$";
            case "uppercase" -> "^[^a-z]*$";
            case "ulid" -> "^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$";
            case "hex_color" -> "^#(?:[0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$";
            case "mac_address" ->
                "^(?:[0-9a-fA-F]{2}(?:[:-][0-9a-fA-F]{2}){5}|[0-9a-fA-F]{4}(?:\\.[0-9a-fA-F]{4}){2})$";
            case "digits", "digits_between" -> digits(String.join(",", words(rule)));
            case "min_digits" -> digits(argument(rule) + ",");
            case "max_digits" -> digits("0," + argument(rule));
            case "starts_with" -> affixes("^(?:%s)", rule);
            case "ends_with" -> affixes("(?:%s)$", rule);
            case "doesnt_start_with" -> affixes("^(?!%s)", rule);
            case "match" -> PortableRegex.ofPcre(argument(rule)).orElse(null);
            default -> null;
        };
    }

    private static @Nullable String digits(String count) {
        return count.matches("\\d{1,4}(,\\d{0,4})?") ? "^[0-9]{" + count + "}$" : null;
    }

    private static @Nullable String affixes(String template, Entry rule) {
        String options = words(rule).stream()
                .filter(affix -> !affix.isEmpty())
                .map(affix -> SPECIAL.matcher(affix).replaceAll("\\\\$0"))
                .collect(Collectors.joining("|"));
        return options.isEmpty() ? null : template.formatted(options);
    }

    /** The arguments of one of Laravel's rules. */
    static List<String> words(Entry rule) {
        return rule.arguments().stream().map(String::valueOf).toList();
    }

    /** The first argument, or empty text. */
    static String argument(Entry rule) {
        return rule.arguments().isEmpty()
                ? ""
                : Objects.toString(rule.arguments().get(0), "");
    }
}
