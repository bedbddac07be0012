package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.builtin.RuleCatalog;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.FieldDefinition;
import io.luminova.validation.rule.parse.InvalidRuleException;
import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.value.Measure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a rule string says: its rules with their traits. Only its syntax is checked.
 *
 * @param measure what the field's {@code min}, {@code max}, {@code fixed} and {@code between} compare
 * @param laravel whether the string as a whole is in Laravel's dialect. Only then do Luminova's rules go by
 *     {@link RuleDefinition#judged}; otherwise they judge the Java value, unless that is a misread date or UUID
 */
public record RuleOutline(List<Entry> rules, Measure measure, boolean laravel) {
    /** One rule. Its name is the canonical one: nullable for none, and fixed for Laravel's size. */
    public record Entry(RuleDefinition definition) {
        public String name() {
            return definition.name();
        }

        /** As given: String, Integer, Long, BigInteger, BigDecimal, Boolean, null, List or Map. */
        public List<@Nullable Object> arguments() {
            return RuleArgument.values(definition.written().arguments());
        }

        /** Where the rule starts in the rule string, from 0. */
        public int offset() {
            return definition.written().offset();
        }

        public boolean readsOtherField() {
            return definition.is(Trait.READS_OTHER_FIELD);
        }
    }

    /** For an application without rules of its own. Throws {@link InvalidRuleException} if the text is no rule string. */
    public static RuleOutline of(String rules) {
        return of(rules, Set.of());
    }

    /** Like {@link #of(String)}, given the names of the application's rules, which may hide built-in ones. */
    public static RuleOutline of(String rules, Set<String> own) {
        return of(new FieldDefinition("", rules, Map.of()), own, null);
    }

    /** Like {@link #of(String)}, with the application's rules and its dialect. */
    public static RuleOutline of(String rules, Extensions extensions) {
        return of(new FieldDefinition("", rules, Map.of()), extensions.rules().keySet(), extensions.dialect());
    }

    static RuleOutline of(FieldDefinition field, Set<String> own, @Nullable Dialect dialect) {
        try {
            List<RuleDefinition> rules = RuleCatalog.read(field.rules(), own, dialect);
            boolean laravel = dialect == null
                    ? rules.stream()
                            .anyMatch(rule -> rule.isLaravel() || rule.written().colon())
                    : dialect == Dialect.LARAVEL;
            return new RuleOutline(rules.stream().map(Entry::new).toList(), RuleDefinition.declaredBy(rules), laravel);
        } catch (InvalidRuleException e) {
            throw e.in(field);
        }
    }

    /** The names of the built-in rules, aliases included. */
    public static Set<String> builtInNames() {
        return RuleCatalog.names();
    }

    /** Whether the built-in rule of this name has {@link Trait#PRESENCE}. */
    public static boolean isAboutPresence(String rule) {
        return RuleCatalog.is(rule, Trait.PRESENCE);
    }

    /** Whether one of the built-in rules has this canonical name. */
    public boolean has(String name) {
        return definitions().stream()
                .anyMatch(rule ->
                        rule.dialect() != Dialect.APPLICATION && rule.name().equals(name));
    }

    public List<RuleDefinition> definitions() {
        return rules.stream().map(Entry::definition).toList();
    }

    /** Whether one of the rules has all these traits. */
    public boolean has(Trait... traits) {
        return rules.stream().anyMatch(rule -> Stream.of(traits).allMatch(rule.definition()::is));
    }

    /**
     * What one of the field's limits compares. Where that is open, Laravel's take the length of any text or number, and
     * the value of a Java property that is a number.
     */
    public Measure measureOf(Entry limit) {
        RuleDefinition rule = limit.definition();
        return rule.isLaravel() && rule.isNumericAmong(definitions()) ? Measure.VALUE : measure;
    }

    /** The first rule that reads another field. */
    public Optional<Entry> readingOtherField() {
        return rules.stream().filter(Entry::readsOtherField).findFirst();
    }

    /** Whether a limit would compare numeric text by value and other text by length. */
    public boolean leavesMeasureOpen() {
        return measure == Measure.OPEN
                && definitions().stream().anyMatch(rule -> !rule.isLaravel() && rule.measured() == Measure.OPEN);
    }
}
