package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.parse.FieldDefinition;
import io.luminova.validation.rule.parse.ParsedRule;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Arguments that applications write although Laravel never reads them, as in {@code date:Y-m-d}. */
public final class IgnoredArguments {
    private static final Set<String> IGNORING = Set.of(
            "required",
            "nullable",
            "sometimes",
            "string",
            "integer",
            "numeric",
            "boolean",
            "date",
            "json",
            "file",
            "image");
    private static final Set<String> READ = Set.of("strict", "allow_svg", "positive", "negative");

    private IgnoredArguments() {}

    static ParsedRule dropFrom(ParsedRule rule) {
        boolean ignored = rule.colon()
                && IGNORING.contains(RuleCatalog.canonical(rule.name()))
                && !READ.contains(rule.arguments().get(0).text().strip().toLowerCase(Locale.ROOT));
        return ignored ? rule.with(List.of()) : rule;
    }

    /** Warns if some were dropped, since their author believes that they are checked. */
    public static void report(ParsedRule rule, FieldDefinition field) {
        if (rule.colon() && rule.arguments().isEmpty()) {
            System.getLogger("io.luminova.validation.rule.IgnoredArguments")
                    .log(
                            System.Logger.Level.WARNING,
                            "In \"" + field.rules() + "\", what follows " + rule.name()
                                    + ": is ignored, as it is in Laravel. "
                                    + (rule.is("date")
                                            ? "To check a format, write date_format."
                                            : "Remove it, or make it a rule of its own."));
        }
    }
}
