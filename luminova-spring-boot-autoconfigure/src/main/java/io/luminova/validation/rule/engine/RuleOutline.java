package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.builtin.LaravelDateRules;
import io.luminova.validation.rule.builtin.LaravelSizeRules;
import io.luminova.validation.rule.builtin.RuleCatalog;
import io.luminova.validation.rule.builtin.SizeRules;
import io.luminova.validation.rule.database.DatabaseRules;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.FieldDefinition;
import io.luminova.validation.rule.parse.InvalidRuleException;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.parse.RegexArguments;
import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.value.Decimal;
import io.luminova.validation.rule.value.Measure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a rule string says, for tools that describe rules and do not run them. Only its syntax is checked.
 *
 * @param measure what the field's {@code min}, {@code max}, {@code fixed} and {@code between} compare
 */
public record RuleOutline(List<Entry> rules, Measure measure) {
    private static final Pattern READING_OTHERS =
            Pattern.compile("equals|not_equal|same|different|confirmed|prohibits|.+_(if|unless|with|without)(_.+)?");

    /**
     * One rule.
     *
     * @param name the canonical name. Nullable, default, latitude, longitude, callback, match, integer and boolean stand
     *     for their aliases, and fixed for Laravel's size
     * @param arguments as given: String, Integer, Long, BigInteger, BigDecimal, Boolean, null, List or Map. Those of Laravel's rules are all text
     * @param offset where the rule starts in the rule string, from 0
     */
    public record Entry(
            String name, Dialect dialect, List<@Nullable Object> arguments, int offset, boolean readsOtherField) {}

    /** Throws {@link InvalidRuleException} if the text is no rule string. */
    public static RuleOutline of(String rules) {
        return of(rules, Set.of());
    }

    /** Like {@link #of(String)}, given the names of the application's rules, which may hide built-in ones. */
    public static RuleOutline of(String rules, Set<String> own) {
        return of(new FieldDefinition("", rules, Map.of()), own);
    }

    static RuleOutline of(FieldDefinition field, Set<String> own) {
        try {
            return of(RuleCatalog.read(field.rules(), own));
        } catch (InvalidRuleException e) {
            throw e.in(field);
        }
    }

    static RuleOutline of(List<ParsedRule> parsed) {
        return new RuleOutline(parsed.stream().map(RuleOutline::entry).toList(), SizeRules.declaredBy(parsed));
    }

    private static Entry entry(ParsedRule rule) {
        List<RuleArgument> arguments = rule.arguments();
        if ((rule.is("match") || rule.is("not_regex")) && !arguments.isEmpty()) {
            arguments = List.of(RuleArgument.ofText(RegexArguments.inJava(rule)));
        } else if (rule.dialect() == Dialect.LARAVEL) {
            arguments = arguments.stream()
                    .flatMap(argument -> argument.isArray() ? argument.items().stream() : Stream.of(argument))
                    .map(argument -> RuleArgument.ofText(argument.text()))
                    .toList();
        }
        return new Entry(
                rule.canonicalName(),
                rule.dialect(),
                RuleArgument.values(arguments),
                rule.offset(),
                readsOtherField(rule));
    }

    private static boolean readsOtherField(ParsedRule rule) {
        if (rule.dialect() == Dialect.APPLICATION) {
            return false;
        }
        String first = rule.arguments().isEmpty()
                ? "0"
                : rule.arguments().get(0).text().strip();
        return switch (rule.canonicalName()) {
            case "starts_with", "ends_with", "doesnt_start_with", "doesnt_end_with" -> false;
            case "in_array" -> rule.dialect() == Dialect.LARAVEL;
            case "gt", "gte", "lt", "lte" -> !Decimal.isNumeric(first);
            case "after", "after_or_equal", "before", "before_or_equal", "date_equals" ->
                LaravelDateRules.namesField(first);
            case "unique" -> DatabaseRules.ignoredField(rule) != null;
            default -> READING_OTHERS.matcher(rule.canonicalName()).matches();
        };
    }

    /** The names of the built-in rules, aliases included. */
    public static Set<String> builtInNames() {
        return RuleCatalog.names();
    }

    /** The names that no rule of the application may have. */
    public static Set<String> reservedNames() {
        return RuleCatalog.reservedNames();
    }

    /** Whether the rule of this name is about presence. Such a rule does not apply to a zero that the client never sent. */
    public static boolean isAboutPresence(String rule) {
        return Stream.of("required", "present", "prohibit", "missing").anyMatch(rule::startsWith);
    }

    /** Whether one of the built-in rules has this canonical name. */
    public boolean has(String name) {
        return rules.stream()
                .anyMatch(rule ->
                        rule.dialect() != Dialect.APPLICATION && rule.name().equals(name));
    }

    /**
     * What one of the field's limits compares. Where that is open, Laravel's take the length of any text or number, and
     * the value of a Java property that is a number.
     */
    public Measure measureOf(Entry limit) {
        if (limit.dialect() != Dialect.LARAVEL) {
            return measure;
        }
        boolean numeric = rules.stream()
                .anyMatch(rule -> rule.dialect() != Dialect.APPLICATION
                        && LaravelSizeRules.makesNumeric(rule.name(), rule.offset() <= limit.offset()));
        return numeric ? Measure.VALUE : measure;
    }

    /** The first rule that reads another field. */
    public Optional<Entry> readingOtherField() {
        return rules.stream().filter(Entry::readsOtherField).findFirst();
    }

    /** Whether a limit would compare numeric text by value and other text by length. */
    public boolean leavesMeasureOpen() {
        return measure == Measure.OPEN
                && rules.stream()
                        .anyMatch(rule ->
                                rule.dialect() == Dialect.LUMINOVA && SizeRules.MEASURING.contains(rule.name()));
    }
}
