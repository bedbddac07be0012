package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.value.EqualityKeys;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Laravel's rules for lists and maps. To PHP both are arrays, and a list's keys are its positions. */
final class LaravelCollectionRules {
    private LaravelCollectionRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                new RuleDefinition("array", 0, RuleDefinition.ANY, LaravelCollectionRules::array),
                RuleDefinition.of("list", (value, run) -> Values.list(value) != null),
                ofKeys("required_array_keys", Set::containsAll),
                ofKeys("in_array_keys", (keys, named) -> !Collections.disjoint(keys, named)),
                ofItems("contains", Set::containsAll),
                ofItems("doesnt_contain", Collections::disjoint),
                new RuleDefinition("distinct", 0, 2, LaravelCollectionRules::distinct));
    }

    private static Check array(RuleCall call) {
        if (call.arguments().isEmpty()) {
            return (value, run) -> Values.count(value) >= 0;
        }
        Set<String> allowed = Set.copyOf(call.words(0));
        call.variant("keys");
        return (value, run) -> Values.count(value) >= 0 && allowed.containsAll(keysOf(value));
    }

    private static RuleDefinition ofKeys(String name, BiPredicate<Set<String>, Set<String>> test) {
        return new RuleDefinition(name, 1, RuleDefinition.ANY, call -> {
            Set<String> named = Set.copyOf(call.words(0));
            return (value, run) -> Values.count(value) >= 0 && test.test(keysOf(value), named);
        });
    }

    private static Set<String> keysOf(Object array) {
        Stream<?> keys = array instanceof Map<?, ?> map
                ? map.keySet().stream()
                : IntStream.range(0, Values.count(array)).boxed();
        return keys.map(String::valueOf).collect(Collectors.toSet());
    }

    private static RuleDefinition ofItems(String name, BiPredicate<Set<Object>, Set<Object>> test) {
        return new RuleDefinition(name, 1, RuleDefinition.ANY, call -> {
            Set<Object> named = PhpCasts.looseKeys(call.words(0));
            return (value, run) -> {
                Collection<?> items = Values.elements(value);
                return items != null && test.test(PhpCasts.looseKeys(items), named);
            };
        });
    }

    private static Check distinct(RuleCall call) {
        Set<String> options = call.options("strict", "ignore_case");
        Function<@Nullable Object, @Nullable Object> key = options.contains("ignore_case")
                ? value -> EqualityKeys.of(
                        PhpCasts.text(value) == null
                                ? value
                                : String.valueOf(PhpCasts.text(value)).toLowerCase(Locale.ROOT))
                : options.contains("strict") ? EqualityKeys::of : PhpCasts::looseKey;
        ParsedRule rule = call.rule();
        return (value, run) -> {
            Set<Object> earlier = run.remembered(rule, HashSet::new);
            if (earlier != null) {
                return earlier.add(key.apply(value));
            }
            Collection<?> elements = Values.elements(value);
            return elements == null || elements.stream().map(key).distinct().count() == elements.size();
        };
    }
}
