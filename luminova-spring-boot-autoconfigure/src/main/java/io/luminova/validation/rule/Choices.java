package io.luminova.validation.rule;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values that a rule lists. */
final class Choices {
    private final boolean strict;
    private final Set<String> strings = new HashSet<>();
    private final Set<String> written = new HashSet<>();
    private final Set<Boolean> truths = new HashSet<>();
    private final Set<Decimal> numbers = new HashSet<>();
    private final Set<@Nullable Object> identities = new HashSet<>();

    Choices(List<Argument> choices, boolean strict) {
        this.strict = strict;
        for (Argument choice : choices) {
            identities.add(Identity.of(choice.value()));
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

    boolean contains(@Nullable Object value, Source source) {
        boolean typed = strict && source != Source.FORM;
        String text = Values.text(value);
        if (text != null && typed) {
            return strings.contains(text);
        }
        if (text != null) {
            // A ticked checkbox sends "on".
            return written.contains(text)
                    || (source == Source.FORM && !truths.isEmpty() && truths.contains(Truth.of(text)))
                    || (!strict && Decimal.isNumeric(text) && numbers.contains(Decimal.parse(text)));
        }
        return identities.contains(Identity.of(value == Values.ABSENT ? null : value))
                || (!typed && written.contains(Values.scalarText(value)));
    }
}
