package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.EqualityKeys;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Measure;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rules that compare a value with listed values or with another field. */
final class ComparisonRules {
    private static final String CONFIRMATION = "_confirmation";

    private ComparisonRules() {}

    static @Nullable RuleDefinition luminova(RuleDefinition rule) {
        return switch (rule.name()) {
            case "in_array" ->
                rule.takesArray(2, call -> listed(call, true))
                        .shows(Keyword.VALUES, rule.written().first());
            case "not_in" ->
                rule.takesArray(2, call -> listed(call, false))
                        .judges(Judged.PROHIBITION)
                        .shows(Keyword.NOT_VALUES, rule.written().first());
            case "is_value" -> isValue(rule);
            case "equals" -> ofOther(rule, 1, 1, call -> new Equals(call.reference(0), true));
            case "not_equal" -> ofOther(rule, 1, 1, call -> different(List.of(call.reference(0))));
            default -> null;
        };
    }

    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "in" ->
                rule.takes(1, RuleDefinition.ANY, call -> among(call, true))
                        .judges(Judged.CHOICE)
                        .shows(Keyword.WORDS, rule.written().words());
            case "not_in" ->
                rule.takes(1, RuleDefinition.ANY, call -> among(call, false))
                        .judges(Judged.PROHIBITION)
                        .shows(Keyword.NOT_WORDS, rule.written().words());
            case "in_array" -> ofOther(rule, 1, 1, ComparisonRules::inOtherField);
            case "same" -> ofOther(rule, 1, 1, call -> new Equals(call.reference(0), false));
            case "confirmed" ->
                ofOther(rule, 0, 1, ComparisonRules::confirmed)
                        .shows(Keyword.REPEATED_AS, rule.written().arguments().isEmpty() ? CONFIRMATION : null);
            case "different" -> ofOther(rule, 1, RuleDefinition.ANY, call -> different(call.references()));
            default -> null;
        };
    }

    private static RuleDefinition ofOther(RuleDefinition rule, int fewest, int most, Function<RuleCall, Check> checks) {
        return rule.takes(fewest, most, checks).with(Trait.READS_OTHER_FIELD);
    }

    private static RuleDefinition isValue(RuleDefinition rule) {
        if (rule.written().first() instanceof Boolean) {
            rule.with(Trait.CHECKBOX);
        }
        return rule.shows(
                        Keyword.CONSTANT,
                        Collections.singletonList(rule.written().first()))
                .takes(1, 2, call -> {
                    ListedChoices choice = new ListedChoices(List.of(call.argument(0)), call.flag(1, true));
                    return (value, run) -> choice.contains(value, run.source());
                });
    }

    private static Check confirmed(RuleCall call) {
        return new Equals(call.has(0) ? call.reference(0) : call.reference(call.field() + CONFIRMATION, true), false);
    }

    private static Check listed(RuleCall call, boolean wanted) {
        ListedChoices choices = new ListedChoices(call.array(0), call.flag(1, true));
        BiPredicate<@Nullable Object, InputSource> passes = (value, source) -> wanted
                ? choices.contains(value, source)
                // Wrapping a forbidden value in a list or map must not get it through.
                : !choices.contains(value, source) && Values.count(value) < 0;
        return (value, run) -> {
            Collection<?> list = value instanceof String ? null : Values.list(value);
            return list == null
                    ? passes.test(value, run.source())
                    : list.stream().allMatch(item -> passes.test(item, run.source()));
        };
    }

    /** Luminova's rule also asks for a value that is missing, and Laravel's does not. */
    private record Equals(FieldReference other, boolean ofMissing) implements Check {
        @Override
        public boolean test(Object value, CheckContext run) {
            Object expected = run.read(other);
            return EqualityKeys.same(value, expected) || (Values.isEmpty(value) && Values.isEmpty(expected));
        }

        @Override
        public boolean allowsEmpty(@Nullable Object value, CheckContext run) {
            return !ofMissing || Values.isEmpty(run.read(other));
        }
    }

    private static Check among(RuleCall call, boolean wanted) {
        List<String> words = call.words(0);
        Set<String> exact = Set.copyOf(words);
        Set<Object> loose = PhpCasts.looseKeys(words);
        boolean ofList = call.beside(Measure.COUNT);
        return (value, run) -> {
            Collection<?> items = Values.elements(value);
            if (value instanceof Boolean && run.source() == InputSource.BEAN) {
                // The boolean may have been sent in any spelling, such as 1 or yes, so each listed word is read as a
                // boolean.
                return words.stream().map(BooleanValues::of).anyMatch(value::equals) == wanted;
            }
            if (items == null) {
                return (PhpCasts.text(value) != null && loose.contains(PhpCasts.looseKey(value))) == wanted;
            }
            // The type of a Java property says as much as the rule array does.
            boolean all = (ofList || run.source() == InputSource.BEAN)
                    && items.stream().map(PhpCasts::text).allMatch(text -> text != null && exact.contains(text));
            return all == wanted;
        };
    }

    private static Check inOtherField(RuleCall call) {
        String name = call.text(0).strip();
        boolean ofRoot = name.startsWith(FieldPath.EACH);
        int wildcard = ofRoot ? -1 : (name + ".*").indexOf(".*");
        FieldReference list = ofRoot
                ? new FieldReference(name, name, 0, List.of(), 0, List.of())
                : call.reference(name.substring(0, wildcard), true);
        List<String> steps = wildcard == name.length()
                ? List.of(FieldPath.EACH)
                : List.of(name.substring(wildcard + 1).split("\\.", -1));
        call.variant("field");
        call.showAsFields(List.of(list));
        return (value, run) -> {
            Supplier<Set<Object>> keys = () -> PhpCasts.looseKeys(valuesAt(run.read(list), steps));
            return Objects.requireNonNullElseGet(run.remembered(list, keys), keys)
                    .contains(PhpCasts.looseKey(value));
        };
    }

    private static List<?> valuesAt(@Nullable Object root, List<String> steps) {
        Stream<?> values = Stream.ofNullable(root);
        for (String step : steps) {
            values = step.equals(FieldPath.EACH)
                    ? values.map(Values::elements).filter(Objects::nonNull).flatMap(Collection::stream)
                    : values.map(parent -> Values.child(parent, step));
        }
        return values.filter(value -> !Values.isMissing(value)).toList();
    }

    private static Check different(List<FieldReference> others) {
        return (value, run) -> others.stream().noneMatch(other -> EqualityKeys.same(value, run.read(other)));
    }
}
