package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.value.EqualityKeys;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Rules that compare a value with listed values or with another field. */
final class ComparisonRules {
    private ComparisonRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                new RuleDefinition("in_array", 1, 2, call -> listed(call, true)),
                new RuleDefinition("not_in", 1, 2, call -> listed(call, false)),
                new RuleDefinition("is_value", 1, 2, ComparisonRules::isValue),
                new RuleDefinition("equals", 1, 1, call -> new Equals(call.reference(0))),
                new RuleDefinition("not_equal", 1, 1, ComparisonRules::notEqual));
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

    private static Check isValue(RuleCall call) {
        ListedChoices choice = new ListedChoices(List.of(call.argument(0)), call.flag(1, true));
        return (value, run) -> choice.contains(value, run.source());
    }

    private static Check notEqual(RuleCall call) {
        FieldReference other = call.reference(0);
        return (value, run) -> !EqualityKeys.same(value, run.read(other));
    }

    private record Equals(FieldReference other) implements Check {
        @Override
        public boolean test(Object value, CheckContext run) {
            Object expected = run.read(other);
            return EqualityKeys.same(value, expected) || (Values.isEmpty(value) && Values.isEmpty(expected));
        }

        @Override
        public boolean allowsEmpty(@Nullable Object value, CheckContext run) {
            return Values.isEmpty(run.read(other));
        }
    }
}
