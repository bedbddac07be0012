package io.luminova.validation.rule;

import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a rule about presence asks of its own field, or of the fields in its condition. */
public enum FieldState {
    FILLED,
    EMPTY,
    SENT,
    LEFT_OUT,
    FILLED_IF_SENT,
    ACCEPTED,
    DECLINED;

    public boolean holds(@Nullable Object value, CheckContext run) {
        return switch (this) {
            case FILLED -> !Values.isEmpty(value);
            case EMPTY -> Values.isEmpty(value);
            case SENT -> !run.isAbsent(value);
            case LEFT_OUT -> run.isAbsent(value);
            case FILLED_IF_SENT -> !Values.isEmpty(value) || run.isAbsent(value);
            case ACCEPTED -> answers(value, run, "yes", "on", "1", "true");
            case DECLINED -> answers(value, run, "no", "off", "0", "false");
        };
    }

    private static boolean answers(@Nullable Object value, CheckContext run, String... answers) {
        return Arrays.asList(answers).contains(Values.scalarText(checkbox(value, run)));
    }

    /** The value that counts of those that a form sent for a checkbox. */
    public static @Nullable Object checkbox(@Nullable Object value, CheckContext run) {
        return run.source() == InputSource.FORM ? BooleanValues.lastOfCheckbox(value) : value;
    }
}
