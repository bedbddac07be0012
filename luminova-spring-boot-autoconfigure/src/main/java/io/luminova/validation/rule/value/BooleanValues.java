package io.luminova.validation.rule.value;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The values that count as booleans. */
public final class BooleanValues {
    private BooleanValues() {}

    /** What a boolean-like value says, or null if it is none. */
    public static @Nullable Boolean of(@Nullable Object value) {
        String text = Values.scalarText(value);
        return switch (text == null || text.length() > "false".length() ? "" : text.toLowerCase(Locale.ROOT)) {
            case "true", "1", "yes", "on" -> true;
            case "false", "0", "no", "off" -> false;
            default -> null;
        };
    }

    /** Like {@link #of}, but also reads the several values that a form sends for one checkbox. */
    public static @Nullable Boolean ofCheckbox(@Nullable Object value) {
        return of(lastOfCheckbox(value));
    }

    /** A hidden field before a checkbox sends its "no" even when the box is ticked, so the last value counts. */
    public static @Nullable Object lastOfCheckbox(@Nullable Object value) {
        return value instanceof List<?> sent
                        && sent.size() > 1
                        && sent.stream().allMatch(each -> of(each) != null || "".equals(each))
                ? sent.get(sent.size() - 1)
                : value;
    }
}
