package io.luminova.validation.rule.builtin;

import io.luminova.text.Spelling;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.database.DatabaseRules;
import io.luminova.validation.rule.message.DefaultMessages;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.parse.RuleParser;
import io.luminova.validation.rule.value.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the meaning of each rule in a string. A family makes only the rule that it is asked for. */
public final class RuleCatalog {
    /** Both meanings of a name belong to one family. The families are asked, and so loaded, in this order. */
    private enum Family {
        PRESENCE,
        TEXT,
        SIZE,
        NUMBER,
        FORMAT,
        COMPARISON,
        COLLECTION,
        DATE,
        UPLOAD,
        CALLBACK,
        DATABASE
    }

    private static final Map<String, String> LUMINOVA_ALIASES = Map.of(
            "none", "nullable",
            "fallback", "default",
            "lat", "latitude",
            "lng", "longitude",
            "callable", "callback",
            "regex", "match");
    private static final Map<String, String> LARAVEL_ALIASES = Map.of("int", "integer", "bool", "boolean");
    /** The arguments that are not dropped from a rule that ignores others. */
    private static final Set<String> NEVER_IGNORED = Set.of("strict", "allow_svg", "positive", "negative");

    private RuleCatalog() {}

    /**
     * The rules of a string, each with the meaning that it has there.
     *
     * @param own the names of the application's rules, which hide built-in ones
     * @param dialect that of the rules without arguments, or null if a colon in the string makes them Laravel's
     */
    public static List<RuleDefinition> read(String text, Set<String> own, @Nullable Dialect dialect) {
        List<ParsedRule> written =
                RuleParser.parse(text, name -> !own.contains(name) && is(name, Trait.TAKES_EXPRESSION));
        boolean laravel = dialect == null ? written.stream().anyMatch(ParsedRule::colon) : dialect == Dialect.LARAVEL;
        List<RuleDefinition> rules = new ArrayList<>();
        for (ParsedRule rule : written) {
            RuleDefinition builtIn = own.contains(rule.name()) ? null : lookUp(rule, laravel);
            rules.add(builtIn != null ? builtIn : CallbackRules.own(rule));
        }
        Measure measure = RuleDefinition.declaredBy(rules);
        rules.replaceAll(rule -> rule.measured() == null ? rule : SizeRules.inMeasure(rule, measure));
        return rules;
    }

    private static @Nullable RuleDefinition lookUp(ParsedRule rule, boolean bareIsLaravel) {
        // Laravel's size:n applies to any measure, which makes it Luminova's fixed(n).
        String name = rule.colon() && rule.name().equals("size") ? "fixed" : unaliased(rule.name());
        boolean namesItems = name.equals("in_array")
                && rule.arguments().size() == 1
                && rule.first() instanceof String path
                && path.contains(".*");
        boolean laravel =
                rule.colon() || namesItems || (bareIsLaravel && rule.arguments().isEmpty());
        RuleDefinition found = find(rule, name, laravel);
        if (found == null) {
            String spelt = inLaravelsSpelling(name);
            found = spelt == null ? null : find(rule, spelt, laravel);
        }
        boolean ignored = found != null
                && found.is(Trait.IGNORES_ARGUMENTS)
                && rule.colon()
                && !rule.arguments().isEmpty()
                && !NEVER_IGNORED.contains(rule.word(0).toLowerCase(Locale.ROOT));
        return ignored ? lookUp(rule.with(List.of()), true) : found;
    }

    /** The meaning in the preferred dialect, or else in the other. A bare {@code decimal} can only be Luminova's. */
    private static @Nullable RuleDefinition find(ParsedRule rule, String name, boolean preferLaravel) {
        for (Family family : Family.values()) {
            RuleDefinition preferred = define(family, rule, name, preferLaravel);
            boolean incomplete = preferLaravel
                    && preferred != null
                    && preferred.needsArguments()
                    && rule.arguments().isEmpty();
            RuleDefinition other = preferred == null || incomplete ? define(family, rule, name, !preferLaravel) : null;
            if (other != null || preferred != null) {
                return other != null ? other : preferred;
            }
        }
        return null;
    }

    private static @Nullable RuleDefinition define(Family family, ParsedRule written, String name, boolean laravel) {
        RuleDefinition rule = new RuleDefinition(written, name, laravel ? Dialect.LARAVEL : Dialect.LUMINOVA);
        return switch (family) {
            case PRESENCE -> laravel ? PresenceRules.laravel(rule) : PresenceRules.luminova(rule);
            case TEXT -> laravel ? TextRules.laravel(rule) : TextRules.luminova(rule);
            case SIZE -> laravel ? SizeRules.laravel(rule) : SizeRules.luminova(rule);
            case NUMBER -> laravel ? NumberRules.laravel(rule) : NumberRules.luminova(rule);
            case FORMAT -> laravel ? FormatRules.laravel(rule) : FormatRules.luminova(rule);
            case COMPARISON -> laravel ? ComparisonRules.laravel(rule) : ComparisonRules.luminova(rule);
            case COLLECTION -> laravel ? CollectionRules.laravel(rule) : CollectionRules.luminova(rule);
            case DATE -> laravel ? DateRules.laravel(rule) : DateRules.luminova(rule);
            case UPLOAD -> laravel ? UploadRules.laravel(rule) : null;
            case CALLBACK -> laravel ? CallbackRules.laravel(rule) : CallbackRules.luminova(rule);
            case DATABASE -> laravel ? DatabaseRules.laravel(rule) : null;
        };
    }

    private static String unaliased(String name) {
        return LUMINOVA_ALIASES.getOrDefault(name, LARAVEL_ALIASES.getOrDefault(name, name));
    }

    /** Laravel also takes alphaNum and alpha-num for alpha_num. */
    private static @Nullable String inLaravelsSpelling(String name) {
        String letters = name.replace("_", "").replace("-", "");
        return DefaultMessages.names()
                .filter(known -> known.replace("_", "").equals(letters) && has(known, true))
                .findFirst()
                .orElse(null);
    }

    private static boolean has(String name, boolean laravel) {
        return Stream.of(Family.values())
                .anyMatch(family -> define(family, ParsedRule.bare(name), name, laravel) != null);
    }

    /** Whether there is a built-in rule of this name that has the trait. */
    public static boolean is(String name, Trait trait) {
        RuleDefinition rule = lookUp(ParsedRule.bare(name), false);
        return rule != null && rule.is(trait);
    }

    /** The name of the rule that a name in lower case stands for. Null if there is no such rule. */
    public static @Nullable String canonical(String name, Set<String> own) {
        if (own.contains(name)) {
            return name;
        }
        RuleDefinition rule = lookUp(ParsedRule.bare(name), false);
        return rule == null ? null : rule.name();
    }

    /** The names of all built-in rules, with their aliases. */
    public static Set<String> names() {
        Set<String> names = new TreeSet<>(LUMINOVA_ALIASES.keySet());
        names.addAll(LARAVEL_ALIASES.keySet());
        DefaultMessages.names()
                .filter(name -> has(name, false) || has(name, true))
                .forEach(names::add);
        return names;
    }

    /**
     * Whether an application's rule may not have this name. Under any other name the application's rule wins, so that
     * a new built-in rule never replaces it.
     */
    public static boolean isReserved(String name) {
        return LUMINOVA_ALIASES.containsKey(name) || has(name, false);
    }

    public static String suggestion(String name, Extensions extensions) {
        Set<String> known = names();
        known.addAll(extensions.rules().keySet());
        return Spelling.suggestion(name, known);
    }
}
