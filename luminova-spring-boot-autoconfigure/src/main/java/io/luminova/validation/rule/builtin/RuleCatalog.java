package io.luminova.validation.rule.builtin;

import io.luminova.text.Spelling;
import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CustomRule;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.database.DatabaseRules;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.parse.RuleParser;
import io.luminova.validation.rule.value.Measure;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every built-in rule, by dialect and name. */
public final class RuleCatalog {
    private static final Map<String, String> LUMINOVA_ALIASES = Map.of(
            "none",
            "nullable",
            "fallback",
            "default",
            "lat",
            "latitude",
            "lng",
            "longitude",
            "callable",
            "callback",
            "regex",
            "match");
    private static final Map<String, String> LARAVEL_ALIASES = Map.of("int", "integer", "bool", "boolean");

    private static final Map<String, RuleDefinition> LUMINOVA = byName(Stream.of(
            PresenceRules.all(),
            SizeRules.all(),
            NumberRules.all(),
            TextRules.all(),
            FormatRules.all(),
            CollectionRules.all(),
            ComparisonRules.all(),
            CallbackRules.all()));

    private static final Map<String, RuleDefinition> LARAVEL = byName(Stream.of(
            ConditionalRules.all(),
            LaravelSizeRules.all(),
            LaravelNumberRules.all(),
            LaravelTextRules.all(),
            LaravelFormatRules.all(),
            LaravelCollectionRules.all(),
            LaravelComparisonRules.all(),
            LaravelDateRules.all(),
            UploadRules.all(),
            DatabaseRules.all(),
            RefusedRules.all()));

    /** Laravel also takes alphaNum and alpha-num for alpha_num. */
    private static final Map<String, String> LARAVEL_BY_LETTERS =
            LARAVEL.keySet().stream().collect(Collectors.toUnmodifiableMap(RuleCatalog::letters, Function.identity()));

    private RuleCatalog() {}

    private static Map<String, RuleDefinition> byName(Stream<List<RuleDefinition>> families) {
        return families.flatMap(List::stream)
                .collect(Collectors.toUnmodifiableMap(RuleDefinition::name, Function.identity()));
    }

    private static String letters(String name) {
        return name.replace("_", "").replace("-", "");
    }

    public static String canonical(String name) {
        return LUMINOVA_ALIASES.getOrDefault(
                name, LARAVEL_ALIASES.getOrDefault(name, LARAVEL_BY_LETTERS.getOrDefault(letters(name), name)));
    }

    /** The names of all built-in rules, with their aliases. */
    public static Set<String> names() {
        Set<String> names = reservedNames();
        names.addAll(LARAVEL.keySet());
        names.addAll(LARAVEL_ALIASES.keySet());
        return names;
    }

    /**
     * The names that an application's rule may not have. Under any other name the application's rule wins, so that a
     * new built-in rule never replaces it.
     */
    public static Set<String> reservedNames() {
        Set<String> names = new TreeSet<>(LUMINOVA.keySet());
        names.addAll(LUMINOVA_ALIASES.keySet());
        return names;
    }

    public static boolean knows(String name, Extensions extensions) {
        return LUMINOVA.containsKey(canonical(name))
                || LARAVEL.containsKey(canonical(name))
                || extensions.rules().containsKey(name);
    }

    /** The rules of a string, each with the meaning that it has there, given the names of the application's rules. */
    public static List<ParsedRule> read(String text, Set<String> own) {
        List<ParsedRule> written = RuleParser.parse(text, own);
        boolean colons = written.stream().anyMatch(ParsedRule::colon);
        List<ParsedRule> rules = written.stream()
                .map(rule -> own.contains(rule.name()) ? rule : lookUp(IgnoredArguments.dropFrom(rule), colons))
                .toList();
        Measure measure = SizeRules.declaredBy(rules);
        return rules.stream().map(rule -> SizeRules.inMeasure(rule, measure)).toList();
    }

    private static ParsedRule lookUp(ParsedRule rule, boolean colons) {
        // Laravel's size:n applies to any measure, which makes it Luminova's fixed(n).
        String name = rule.colon() && rule.name().equals("size") ? "fixed" : canonical(rule.name());
        boolean namesItems = name.equals("in_array")
                && rule.arguments().size() == 1
                && rule.arguments().get(0).isScalar()
                && rule.arguments().get(0).text().contains(".*");
        RuleDefinition laravel = LARAVEL.get(name);
        if (laravel != null
                && (rule.colon()
                        || namesItems
                        || !LUMINOVA.containsKey(name)
                        || (colons && rule.arguments().isEmpty() && laravel.minArguments() == 0))) {
            return rule.meaning(name, Dialect.LARAVEL);
        }
        return LUMINOVA.containsKey(name) ? CollectionRules.withArray(rule.meaning(name, Dialect.LUMINOVA)) : rule;
    }

    public static Check compile(ParsedRule rule, RuleCall call) {
        if (rule.dialect() != Dialect.APPLICATION) {
            Map<String, RuleDefinition> definitions = rule.dialect() == Dialect.LARAVEL ? LARAVEL : LUMINOVA;
            return Objects.requireNonNull(definitions.get(rule.canonicalName())).compile(call);
        }
        CustomRule custom = call.extensions().rules().get(rule.name());
        if (custom == null) {
            throw call.invalid("There is no such rule." + suggestion(rule.name(), call.extensions()));
        }
        return CallbackRules.custom(custom, call);
    }

    public static String suggestion(String name, Extensions extensions) {
        Set<String> known = names();
        known.addAll(extensions.rules().keySet());
        return Spelling.suggestion(name, known);
    }
}
