package io.luminova.validation.rule.value;

/** What {@code min}, {@code max}, {@code fixed} and {@code between} compare. Of several, the earliest here wins. */
public enum Measure {
    VALUE,
    LENGTH,
    /** The size of a file, in units of 1024 bytes. */
    KILOBYTES,
    COUNT,
    /** No rule of the field says, so each value decides. */
    OPEN
}
