package io.luminova.validation.rule;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a rule string says, for tools that describe rules and do not run them. Only its syntax is checked.
 *
 * @param measure what the field's {@code min}, {@code max}, {@code fixed} and {@code between} compare
 */
public record RuleOutline(List<Entry> rules, Measure measure) {
    private static final Set<String> READING_OTHERS = Set.of("equals", "not_equal", "required_if", "required_with");

    /**
     * One rule.
     *
     * @param name the canonical name: nullable, default, latitude, longitude, callback and match stand for their aliases
     * @param arguments as given: String, Integer, Long, BigInteger, BigDecimal, Boolean, null, List or Map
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
        try {
            return of(Catalog.read(rules, own));
        } catch (InvalidRuleException e) {
            throw e.in(new FieldDefinition("", rules, Map.of()));
        }
    }

    static RuleOutline of(List<ParsedRule> parsed) {
        return new RuleOutline(parsed.stream().map(RuleOutline::entry).toList(), SizeRules.declaredBy(parsed));
    }

    private static Entry entry(ParsedRule rule) {
        List<Argument> arguments = rule.arguments();
        if ((rule.is("match") || rule.is("not_regex")) && !arguments.isEmpty()) {
            arguments = List.of(Argument.ofText(Expressions.inJava(rule)));
        }
        return new Entry(
                rule.canonicalName(), rule.dialect(), Argument.values(arguments), rule.offset(), readsOtherField(rule));
    }

    private static boolean readsOtherField(ParsedRule rule) {
        return READING_OTHERS.stream().anyMatch(rule::is);
    }

    /** The names of the built-in rules, aliases included. */
    public static Set<String> builtInNames() {
        return Catalog.names();
    }

    /** The names that no rule of the application may have. */
    public static Set<String> reservedNames() {
        return Catalog.reservedNames();
    }

    /** Whether one of the built-in rules has this canonical name. */
    public boolean has(String name) {
        return rules.stream()
                .anyMatch(rule ->
                        rule.dialect() != Dialect.APPLICATION && rule.name().equals(name));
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
