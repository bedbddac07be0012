package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.value.EqualityKeys;
import io.luminova.validation.rule.value.Values;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rules for lists and maps. */
public final class CollectionRules {
    /** Under these rules, a form's lone value is a list of one. */
    public static final Set<String> EXPECTING_LIST =
            Set.of("array", "list", "contains", "doesnt_contain", "size", "minsize", "maxsize");

    private static final Set<String> TAKING_ARRAY = Set.of("in_array", "not_in", "keys_exists", "key_exists");

    private CollectionRules() {}

    /** Reads {@code in_array(yes, no)} as {@code in_array([yes, no])}. */
    static ParsedRule withArray(ParsedRule rule) {
        List<RuleArgument> items = rule.arguments();
        if (!TAKING_ARRAY.contains(rule.canonicalName())
                || items.isEmpty()
                || items.get(0).isArray()) {
            return rule;
        }
        return rule.with(List.of(new RuleArgument(RuleArgument.values(items), RuleArgument.show(items), items)));
    }

    static List<RuleDefinition> all() {
        return List.of(
                RuleDefinition.of("array", (value, run) -> Values.count(value) >= 0),
                RuleDefinition.of("distinct", CollectionRules::isDistinct),
                new RuleDefinition("keys_exists", 1, 2, CollectionRules::allKeys),
                new RuleDefinition("key_exists", 1, 1, CollectionRules::anyKey));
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
}
