package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.Decimal;
import io.luminova.validation.rule.value.EqualityKeys;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values that a rule lists. */
final class ListedChoices {
    private final boolean strict;
    private final Set<String> strings = new HashSet<>();
    private final Set<String> written = new HashSet<>();
    private final Set<Boolean> truths = new HashSet<>();
    private final Set<Decimal> numbers = new HashSet<>();
    private final Set<@Nullable Object> identities = new HashSet<>();

    ListedChoices(List<RuleArgument> choices, boolean strict) {
        this.strict = strict;
        for (RuleArgument choice : choices) {
            identities.add(EqualityKeys.of(choice.value()));
            if (choice.value() instanceof String text) {
                strings.add(text);
            }
            if (choice.isScalar()) {
                written.add(choice.text());
            }
            if (choice.value() instanceof Boolean truth) {
                truths.add(truth);
            }
            if (choice.value() instanceof Number) {
                numbers.add(Decimal.parse(choice.text()));
            }
        }
    }

    boolean contains(@Nullable Object value, InputSource source) {
        boolean typed = strict && source != InputSource.FORM;
        String text = Values.text(value);
        if (text != null && typed) {
            return strings.contains(text);
        }
        if (text != null) {
            // A ticked checkbox sends "on".
            return written.contains(text)
                    || (source == InputSource.FORM && !truths.isEmpty() && truths.contains(BooleanValues.of(text)))
                    || (!strict && Decimal.isNumeric(text) && numbers.contains(Decimal.parse(text)));
        }
        return identities.contains(EqualityKeys.of(value == Values.ABSENT ? null : value))
                || (!typed && written.contains(Values.scalarText(value)));
    }
}
