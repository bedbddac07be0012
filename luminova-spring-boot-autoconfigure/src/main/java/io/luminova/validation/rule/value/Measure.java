package io.luminova.validation.rule.value;

import org.jspecify.annotations.Nullable;

/** What {@code min}, {@code max}, {@code fixed} and {@code between} compare. */
public enum Measure {
    VALUE,
    LENGTH,
    COUNT,
    /** The size of a file, in units of 1024 bytes. */
    KILOBYTES,
    /** No rule of the field says, so each value decides. */
    OPEN;

    public Measure settle(@Nullable Object value, InputSource source) {
        if (this != OPEN) {
            return this;
        }
        String text = Values.text(value);
        if (text != null) {
            return source != InputSource.BEAN && Decimal.isNumeric(text) ? VALUE : LENGTH;
        }
        return Values.count(value) >= 0 ? COUNT : VALUE;
    }
}
