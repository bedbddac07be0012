package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.DateCheck;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.Values;
import java.time.temporal.TemporalAccessor;
import java.util.Comparator;
import java.util.List;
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
        nullable = outline.has(Trait.NULLABLE);
        expectsList = outline.has(Trait.EXPECTS_LIST);
        checkbox = !expectsList && outline.has(Trait.CHECKBOX);
        unchecked = rules.isEmpty();
        date = rules.stream()
                .map(CompiledRule::check)
                .filter(DateCheck.class::isInstance)
                .map(DateCheck.class::cast)
                .max(Comparator.comparing(DateCheck::formatted))
                .orElse(null);
        checks = rules.stream()
                        .map(CompiledRule::definition)
                        .noneMatch(rule -> rule.is(Trait.READS_OTHER_FIELD) || rule.is(Trait.ASKS_OUTSIDE))
                ? rules.stream().map(CompiledRule::check).toList()
                : null;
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
        ValidationRun run = new ValidationRun(() -> "", null);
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
