package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.DateCheck;
import io.luminova.validation.rule.builtin.CollectionRules;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.Values;
import java.time.temporal.TemporalAccessor;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which value a field passes on after validation: null for some empty values, or a date as its rule read it.
 */
final class ValueDelivery {
    private final boolean nullable;
    private final boolean expectsList;
    private final boolean checkbox;
    private final boolean unchecked;
    private final @Nullable DateCheck date;
    /**
     * The field's checks, or null if one cannot be run by itself because it reads another field or calls the
     * application.
     */
    private final @Nullable List<Check> checks;

    /** The rules are those that judge a value that is present. */
    ValueDelivery(RuleOutline outline, List<CompiledRule> rules) {
        nullable = outline.has("nullable");
        expectsList = CollectionRules.EXPECTING_LIST.stream().anyMatch(outline::has);
        checkbox = !expectsList && outline.rules().stream().anyMatch(ValueDelivery::asksForTruth);
        unchecked = rules.isEmpty();
        date = rules.stream()
                .map(CompiledRule::check)
                .filter(DateCheck.class::isInstance)
                .map(DateCheck.class::cast)
                .max(Comparator.comparing(DateCheck::formatted))
                .orElse(null);
        checks = rules.stream()
                        .map(rule -> outline.rules().get(rule.position()))
                        .allMatch(ValueDelivery::isSelfContained)
                ? rules.stream().map(CompiledRule::check).toList()
                : null;
    }

    private static boolean asksForTruth(RuleOutline.Entry rule) {
        return rule.dialect() != Dialect.APPLICATION
                && switch (rule.name()) {
                    case "boolean", "accepted", "accepted_if", "declined", "declined_if" -> true;
                    case "is_value" -> rule.arguments().get(0) instanceof Boolean;
                    default -> false;
                };
    }

    private static boolean isSelfContained(RuleOutline.Entry rule) {
        return rule.dialect() != Dialect.APPLICATION
                && !rule.readsOtherField()
                && !Set.of("callback", "exists", "unique").contains(rule.name());
    }

    boolean isNullable() {
        return nullable;
    }

    boolean expectsList() {
        return expectsList;
    }

    boolean isCheckbox() {
        return checkbox;
    }

    @Nullable
    DateCheck date() {
        return date;
    }

    boolean readsDates() {
        return date != null;
    }

    /** Whether the rules would take this empty value even without {@code nullable}. */
    boolean takesEmpty(Object value, boolean hasItemRules) {
        boolean container = Values.count(value) == 0;
        if (container ? !(unchecked || expectsList || hasItemRules) : hasItemRules) {
            return false;
        }
        if (checks == null) {
            return container;
        }
        ValidationRun run = new ValidationRun(() -> "");
        return checks.stream().allMatch(check -> check.test(value, run));
    }

    /** The value as a {@link DateText}, if a date rule reads it. */
    Object dated(Object value) {
        String text = date == null ? null : date.textOf(value);
        if (date == null || text == null) {
            return value;
        }
        TemporalAccessor parsed = date.read(text);
        return parsed == null ? value : new DateText(text, parsed);
    }
}
