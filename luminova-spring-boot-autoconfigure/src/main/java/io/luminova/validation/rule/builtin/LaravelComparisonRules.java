package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.EqualityKeys;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Laravel's rules that compare a value with listed values or with another field. */
final class LaravelComparisonRules {
    private LaravelComparisonRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                new RuleDefinition("in", 1, RuleDefinition.ANY, call -> listed(call, true)),
                new RuleDefinition("not_in", 1, RuleDefinition.ANY, call -> listed(call, false)),
                new RuleDefinition("in_array", 1, 1, LaravelComparisonRules::inOtherField),
                new RuleDefinition("same", 1, 1, call -> same(call.reference(0))),
                new RuleDefinition(
                        "confirmed",
                        0,
                        1,
                        call -> same(
                                call.has(0)
                                        ? call.reference(0)
                                        : call.reference(call.field() + "_confirmation", true))),
                new RuleDefinition("different", 1, RuleDefinition.ANY, LaravelComparisonRules::different));
    }

    private static Check listed(RuleCall call, boolean wanted) {
        List<String> words = call.words(0);
        Set<String> exact = Set.copyOf(words);
        Set<Object> loose = PhpCasts.looseKeys(words);
        boolean ofList = call.beside("array", "list");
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
        int wildcard = (name + ".*").indexOf(".*");
        FieldReference list = call.reference(name.substring(0, wildcard), true);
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

    private static Check same(FieldReference other) {
        return (value, run) -> {
            Object expected = run.read(other);
            return EqualityKeys.same(value, expected) || (Values.isEmpty(value) && Values.isEmpty(expected));
        };
    }

    private static Check different(RuleCall call) {
        List<FieldReference> others = call.references();
        return (value, run) -> others.stream().noneMatch(other -> EqualityKeys.same(value, run.read(other)));
    }
}
