package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.DateCheck;
import io.luminova.validation.rule.ExclusionCheck;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.FieldReferenceResolver;
import io.luminova.validation.rule.PresenceCheck;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.builtin.RuleCatalog;
import io.luminova.validation.rule.database.DatabaseLookup;
import io.luminova.validation.rule.message.FieldFailure;
import io.luminova.validation.rule.parse.FieldDefinition;
import io.luminova.validation.rule.parse.InvalidRuleException;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.syntax.WrittenDates;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.FileValue;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Measure;
import io.luminova.validation.rule.value.Values;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The compiled rules of one field. */
public final class FieldRules {
    /** Which rules run. Jakarta shows a property's validator only the value, so the class's validator runs the rest. */
    enum Part {
        ALL,
        OWN_VALUE,
        OTHER_FIELDS
    }

    private final RuleOutline outline;
    private final Extensions extensions;
    private final ValueDelivery delivery;
    private final boolean nullable;
    private final boolean endsWhenEmpty;
    private final @Nullable Object fallback;
    private final CompiledRule[] requirements;
    private final CompiledRule[] checks;
    /** The checks without {@code string}, which any text passes. */
    private final CompiledRule[] checksOfText;

    private final CompiledRule[] lookups;
    private final CompiledRule[] exclusions;
    private final boolean sometimes;
    private final boolean bails;
    /** For each exclusion, the rules that stand before it. As in Laravel, they run even if the field is excluded. */
    private final FieldRules[] beforeExclusions;

    /** Whether the field has no exclusion, lookup or {@code bail}. Most fields have none, and take a shorter way. */
    private final boolean plain;

    private FieldRules(RuleOutline outline, List<CompiledRule> rules, Part part, Extensions extensions) {
        this.extensions = extensions;
        this.outline = outline;
        this.nullable = outline.has(Trait.NULLABLE);
        this.endsWhenEmpty = part == Part.OTHER_FIELDS && outline.has(Trait.REQUIRES, Trait.MUST_BE_SENT);
        this.fallback = fallbackOf(outline);
        List<CompiledRule> running = rules.stream()
                .filter(rule -> part == Part.ALL
                        || rule.definition().is(Trait.READS_OTHER_FIELD) == (part == Part.OTHER_FIELDS))
                .filter(rule -> rule.check() != Check.NONE)
                .toList();
        this.sometimes = outline.has(Trait.SOMETIMES);
        this.bails = outline.has(Trait.BAILS);
        this.requirements = select(running, check -> check instanceof PresenceCheck);
        this.exclusions = select(running, check -> check instanceof ExclusionCheck);
        this.lookups = select(running, check -> check instanceof DatabaseLookup);
        this.checks = select(
                running,
                check -> check instanceof PresenceCheck demand
                        ? !demand.onlyOfEmpty()
                        : !(check instanceof ExclusionCheck || check instanceof DatabaseLookup));
        this.checksOfText = Stream.of(checks)
                .filter(rule -> !rule.definition().is(Trait.ANY_TEXT))
                .toArray(CompiledRule[]::new);
        this.beforeExclusions = Stream.of(exclusions)
                .map(exclusion -> rules.subList(0, exclusion.position()).stream()
                        .filter(rule -> !(rule.check() instanceof ExclusionCheck))
                        .toList())
                .map(earlier -> new FieldRules(outline, earlier, part, extensions))
                .toArray(FieldRules[]::new);
        this.plain = exclusions.length == 0 && lookups.length == 0 && !bails;
        this.delivery = new ValueDelivery(
                outline, Stream.concat(Stream.of(checks), Stream.of(lookups)).toList());
    }

    private static CompiledRule[] select(List<CompiledRule> rules, Predicate<Check> kind) {
        return rules.stream().filter(rule -> kind.test(rule.check())).toArray(CompiledRule[]::new);
    }

    /** For one value of a Java object. The rules that read another field are left to {@link Schema#acrossFields}. */
    public static FieldRules ofValue(FieldDefinition field, Extensions extensions) {
        return compile(
                field,
                extensions,
                (name, fromRoot) -> new FieldReference(name, name, 0, List.of(name), 0, List.of()),
                true,
                Part.OWN_VALUE);
    }

    static FieldRules compile(
            FieldDefinition field, Extensions extensions, FieldReferenceResolver references, boolean bean, Part part) {
        try {
            RuleOutline outline = RuleOutline.of(field, extensions.rules().keySet(), extensions.dialect());
            List<RuleDefinition> definitions = outline.definitions();
            Map<String, String> overrides = overrides(field, extensions);
            List<CompiledRule> rules = new ArrayList<>();
            for (RuleDefinition rule : definitions) {
                String written = overrides.isEmpty()
                        ? null
                        : RuleCatalog.canonical(
                                rule.written().name(), extensions.rules().keySet());
                String override = overrides.getOrDefault(written, overrides.get(rule.name()));
                rules.add(new RuleCall(rule, field.name(), definitions, extensions, references)
                        .compile(rules.size(), override));
                refuseMisplaced(rule, outline, bean);
                reportIgnoredArguments(rule, field);
            }
            return new FieldRules(outline, rules, part, extensions);
        } catch (InvalidRuleException e) {
            throw e.in(field);
        }
    }

    private static Map<String, String> overrides(FieldDefinition field, Extensions extensions) {
        Map<String, String> overrides = new HashMap<>();
        field.messages().forEach((written, message) -> {
            String rule = written.strip().toLowerCase(Locale.ROOT);
            String canonical = RuleCatalog.canonical(rule, extensions.rules().keySet());
            if (canonical == null) {
                throw new InvalidRuleException(
                        rule,
                        0,
                        "A message is declared for it, but there is no such rule."
                                + RuleCatalog.suggestion(rule, extensions));
            }
            overrides.put(canonical, message);
        });
        return overrides;
    }

    private static void refuseMisplaced(RuleDefinition rule, RuleOutline outline, boolean bean) {
        ParsedRule written = rule.written();
        if (bean && (rule.is(Trait.CHANGES_VALUE) || rule.is(Trait.EXCLUDES))) {
            throw written.invalid(
                    "It changes the value, which validating a Java object cannot do. Use a rule set with Input.");
        }
        if (rule.is(Trait.DEFAULTS) && outline.has(Trait.REQUIRES)) {
            throw written.invalid(
                    "A field with a default is never missing, so it cannot be required. Remove one of the two.");
        }
    }

    /** Warns if the catalog has dropped arguments, since their author believes that they are checked. */
    private static void reportIgnoredArguments(RuleDefinition rule, FieldDefinition field) {
        ParsedRule written = rule.written();
        if (written.colon() && written.arguments().isEmpty()) {
            String warning = "In \"" + field.rules() + "\", what follows " + written.name()
                    + ": is ignored, as it is in Laravel. "
                    + (rule.is(Trait.READS_DATE)
                            ? "To check a format, write date_format."
                            : "Remove it, or make it a rule of its own.");
            System.getLogger("io.luminova.validation.rule.IgnoredArguments").log(System.Logger.Level.WARNING, warning);
        }
    }

    private static @Nullable Object fallbackOf(RuleOutline outline) {
        for (RuleDefinition rule : outline.definitions()) {
            if (rule.is(Trait.DEFAULTS)) {
                List<RuleArgument> given = rule.written().arguments();
                boolean asText = outline.measure() == Measure.LENGTH
                        && !given.isEmpty()
                        && given.get(0).isScalar();
                return asText ? given.get(0).text() : rule.written().first();
            }
        }
        return Values.ABSENT;
    }

    public RuleOutline outline() {
        return outline;
    }

    /**
     * Validates one value of a Java object. The name is asked for only if a rule fails or wants it.
     *
     * @param verdicts what the rules have accepted of the input that the object was made of, if they saw it
     */
    public List<FieldFailure> validate(@Nullable Object value, Supplier<String> name, @Nullable SentVerdicts verdicts) {
        ValidationRun run = new ValidationRun(name, verdicts);
        check(Values.unwrap(value), run);
        return run.failures();
    }

    public boolean isNullable() {
        return nullable;
    }

    public boolean readsDates() {
        return delivery.date() != null;
    }

    boolean isSometimes() {
        return sometimes;
    }

    boolean bails() {
        return bails;
    }

    /** The rules about presence. */
    CompiledRule[] requirements() {
        return requirements;
    }

    /** The rules for a value that is there, but for those that ask the database. */
    CompiledRule[] checks() {
        return checks;
    }

    /**
     * What to convert to the property that these rules stand on: null for an empty value that only {@code nullable} lets
     * through, the value that counts of a checkbox, and a {@link DateText} for text that a date rule reads.
     */
    public @Nullable Object deliver(@Nullable Object input, InputSource source) {
        Object value =
                sent(source == InputSource.FORM && delivery.isCheckbox() ? BooleanValues.lastOfCheckbox(input) : input);
        if (value == null || value == Values.ABSENT) {
            return null;
        }
        return nullable && Values.isEmpty(value) && !delivery.takesEmpty(value, false) ? null : delivery.dated(value);
    }

    /**
     * Whether a date must be in a spelling that these rules read. Luminova's bare {@code date} also passes what Spring
     * makes of any other.
     */
    public boolean spellsDates() {
        DateCheck date = delivery.date();
        return date != null && (date.formatted() || outline.laravel());
    }

    /** Reads text that the date rule did not. Beside Luminova's {@code date(format)}, an ISO date will do for a Java date. */
    public @Nullable DateText readOtherwise(String text) {
        TemporalAccessor iso = delivery.date() == null || outline.laravel() || text.length() > WrittenDates.MAX_LENGTH
                ? null
                : WrittenDates.iso(text);
        return iso == null ? null : new DateText(text, iso);
    }

    /** A date in the format of the date rule. Null if that names none, or one with parts that the date lacks. */
    public @Nullable String write(TemporalAccessor time) {
        DateCheck date = delivery.date();
        return date == null ? null : date.write(time);
    }

    boolean isFile(Object value) {
        return extensions.file(value) != null;
    }

    ValueDelivery delivery() {
        return delivery;
    }

    /** The value, or {@link Values#ABSENT} for a file input that was left empty, which may come as a list of one. */
    @Nullable
    Object sent(@Nullable Object value) {
        if (value instanceof String || value instanceof Number || value == null) {
            return value;
        }
        Collection<?> list = Values.list(value);
        Object lone = list != null && list.size() == 1 ? list.iterator().next() : value;
        FileValue file = lone == null ? null : extensions.file(lone);
        return file != null && file.isUnsent() ? Values.ABSENT : value;
    }

    /** The default, or {@link Values#ABSENT}. */
    @Nullable
    Object fallback() {
        return fallback;
    }

    void check(@Nullable Object input, ValidationRun run) {
        if (plain
                && input != null
                && (input instanceof String text ? !Values.isEmpty(text) : input instanceof Number)) {
            for (CompiledRule rule : input instanceof String ? checksOfText : checks) {
                if (!rule.check().test(input, run)) {
                    run.fail(rule, input);
                }
            }
        } else {
            checkInFull(input, run);
        }
    }

    private void checkInFull(@Nullable Object input, ValidationRun run) {
        for (int i = 0; i < exclusions.length; i++) {
            if (((ExclusionCheck) exclusions[i].check()).condition().test(run)) {
                beforeExclusions[i].check(input, run);
                run.exclude();
                return;
            }
        }
        Object value = sent(input);
        if (value == null || Values.isEmpty(value)) {
            checkEmpty(value, run);
        } else {
            checkPresent(value, run);
        }
    }

    private void checkPresent(Object value, ValidationRun run) {
        boolean passed = true;
        for (CompiledRule rule : checks) {
            if (!rule.check().test(value, run) && run.fail(rule, value)) {
                if (bails) {
                    return;
                }
                passed = false;
            }
        }
        // A value that is wrong anyway is not worth a query.
        for (int i = 0; passed && i < lookups.length; i++) {
            boolean held = lookups[i].check().test(value, run);
            run.lookUp(lookups[i], held ? value : run.wordFor(value), delivery);
        }
    }

    private void checkEmpty(@Nullable Object value, ValidationRun run) {
        if (endsWhenEmpty || (sometimes && run.isAbsent(value))) {
            return;
        }
        for (CompiledRule rule : requirements) {
            if (!rule.check().allowsEmpty(value, run) && run.fail(rule, value)) {
                return;
            }
        }
        if (value != null && value != Values.ABSENT && !nullable) {
            checkPresent(value, run);
            return;
        }
        for (CompiledRule rule : checks) {
            if (!rule.check().allowsEmpty(value, run)) {
                run.fail(rule, value);
            }
        }
    }
}
