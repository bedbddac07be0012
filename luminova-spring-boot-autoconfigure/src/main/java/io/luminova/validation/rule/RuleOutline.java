package io.luminova.validation.rule;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
    public record Entry(String name, List<@Nullable Object> arguments, int offset) {
        public boolean readsOtherField() {
            return READING_OTHERS.contains(name);
        }
    }

    /** Throws {@link InvalidRuleException} if the text is no rule string. */
    public static RuleOutline of(String rules) {
        try {
            return of(RuleParser.parse(rules));
        } catch (InvalidRuleException e) {
            throw e.in(new FieldDefinition("", rules, Map.of()));
        }
    }

    static RuleOutline of(List<ParsedRule> parsed) {
        List<Entry> entries = parsed.stream().map(RuleOutline::entry).toList();
        return new RuleOutline(
                entries, SizeRules.declaredBy(entries.stream().map(Entry::name).collect(Collectors.toSet())));
    }

    private static Entry entry(ParsedRule rule) {
        List<Argument> arguments = rule.arguments();
        if (rule.canonicalName().equals("match") && !arguments.isEmpty()) {
            arguments = List.of(Argument.ofText(
                    Expressions.withoutDelimiters(arguments.get(0).text())));
        }
        return new Entry(rule.canonicalName(), Argument.values(arguments), rule.offset());
    }

    /** The names of the built-in rules, aliases included. */
    public static Set<String> builtInNames() {
        return Catalog.names();
    }

    /** Whether one of the rules has this canonical name. */
    public boolean has(String name) {
        return rules.stream().anyMatch(rule -> rule.name().equals(name));
    }

    /** The first rule that reads another field. */
    public Optional<Entry> readingOtherField() {
        return rules.stream().filter(Entry::readsOtherField).findFirst();
    }

    /** Whether a limit would compare numeric text by value and other text by length. */
    public boolean leavesMeasureOpen() {
        return measure == Measure.OPEN && SizeRules.MEASURING.stream().anyMatch(this::has);
    }
}
