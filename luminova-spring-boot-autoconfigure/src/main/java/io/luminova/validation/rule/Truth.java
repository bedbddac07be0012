package io.luminova.validation.rule;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The values that count as booleans. */
public final class Truth {
    private Truth() {}

    /** What a boolean-like value says, or null if it is none. */
    public static @Nullable Boolean of(@Nullable Object value) {
        String text = Values.scalarText(value);
        return switch (text == null || text.length() > "false".length() ? "" : text.toLowerCase(Locale.ROOT)) {
            case "true", "1", "yes", "on" -> true;
            case "false", "0", "no", "off" -> false;
            default -> null;
        };
    }
}
