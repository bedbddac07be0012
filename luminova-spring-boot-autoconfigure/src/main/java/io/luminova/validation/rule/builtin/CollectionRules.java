package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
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

/** Rules for lists and maps. To PHP both are arrays, and a list's keys are its positions. */
final class CollectionRules {

    private CollectionRules() {}

    static @Nullable RuleDefinition luminova(RuleDefinition rule) {
        return switch (rule.name()) {
            case "array" -> container(rule.checks((value, run) -> Values.count(value) >= 0), ValueKind.LIST);
            case "distinct" ->
                rule.checks(CollectionRules::isDistinct).with(Trait.DISTINCT).judges(Judged.PROHIBITION);
            case "keys_exists" ->
                rule.takesArray(2, CollectionRules::allKeys)
                        .expects(ValueKind.OBJECT)
                        .shows(Keyword.REQUIRED_KEYS, rule.written().first());
            case "key_exists" -> rule.takesArray(1, CollectionRules::anyKey).expects(ValueKind.OBJECT);
            default -> null;
        };
    }

    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "array" ->
                rule.written().arguments().isEmpty()
                        ? luminova(rule)
                        : container(ofKeys(rule, "keys", (keys, named) -> named.containsAll(keys)), ValueKind.OBJECT);
            case "list" -> container(rule.checks((value, run) -> Values.list(value) != null), ValueKind.LIST);
            case "array_keys" -> ofKeys(rule, "", (keys, named) -> named.containsAll(keys));
            case "required_array_keys" ->
                ofKeys(rule, "", Set::containsAll)
                        .shows(Keyword.REQUIRED_KEYS, rule.written().words());
            case "in_array_keys" -> ofKeys(rule, "", (keys, named) -> !Collections.disjoint(keys, named));
            case "contains" -> ofItems(rule, Set::containsAll);
            case "doesnt_contain" -> ofItems(rule, Collections::disjoint).judges(Judged.PROHIBITION);
            case "distinct" ->
                rule.takes(0, 2, CollectionRules::distinct).with(Trait.DISTINCT).judges(Judged.PROHIBITION);
            default -> null;
        };
    }

    private static RuleDefinition container(RuleDefinition rule, ValueKind kind) {
        return rule.declares(kind).with(Trait.EXPECTS_LIST);
    }

    private static RuleDefinition ofKeys(
            RuleDefinition rule, String variant, BiPredicate<Set<String>, Set<String>> test) {
        return rule.expects(ValueKind.OBJECT).takes(1, RuleDefinition.ANY, call -> {
            Set<String> named = Set.copyOf(call.words(0));
            call.variant(variant);
            return (value, run) -> Values.count(value) >= 0 && test.test(keysOf(value), named);
        });
    }

    private static RuleDefinition ofItems(RuleDefinition rule, BiPredicate<Set<Object>, Set<Object>> test) {
        return rule.expects(ValueKind.LIST).with(Trait.EXPECTS_LIST).takes(1, RuleDefinition.ANY, call -> {
            Set<Object> named = PhpCasts.looseKeys(call.words(0));
            return (value, run) -> {
                Collection<?> items = Values.elements(value);
                return items != null && test.test(PhpCasts.looseKeys(items), named);
            };
        });
    }

    /**
     * Compares the elements of a list. Under a wildcard, a single value is compared with the same field of the other
     * items.
     */
    private static boolean isDistinct(Object value, CheckContext run) {
        Collection<?> elements = Values.elements(value);
        if (elements == null) {
            Set<Object> earlier = run.earlierItems();
            return earlier != null && isNew(value, earlier);
        }
        Set<Object> seen = new HashSet<>();
        for (Object element : elements) {
            if (!isNew(element, seen)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isNew(@Nullable Object value, Set<Object> seen) {
        Object key = EqualityKeys.of(value);
        return key != null && seen.add(key);
    }

    private static Check allKeys(RuleCall call) {
        Set<String> keys = Set.copyOf(call.texts(0));
        boolean strict = call.flag(1, false);
        call.variant(strict ? "strict" : "");
        return (value, run) -> value instanceof Map<?, ?> map
                && (!strict || map.size() == keys.size())
                && keys.stream().allMatch(key -> Values.entry(map, key) != Values.ABSENT);
    }

    private static Check anyKey(RuleCall call) {
        List<String> keys = call.texts(0);
        return (value, run) -> value instanceof Map<?, ?> map
                && keys.stream().anyMatch(key -> Values.entry(map, key) != Values.ABSENT);
    }

    private static Set<String> keysOf(Object array) {
        Stream<?> keys = array instanceof Map<?, ?> map
                ? map.keySet().stream()
                : IntStream.range(0, Values.count(array)).boxed();
        return keys.map(String::valueOf).collect(Collectors.toSet());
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
