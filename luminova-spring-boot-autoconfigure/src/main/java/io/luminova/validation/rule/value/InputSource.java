package io.luminova.validation.rule.value;

/** Where the values come from, which decides how much their Java types mean. */
public enum InputSource {
    /** JSON or a Java map: types count, and text that looks like a number may be one. */
    MAP,
    /** A form or query: everything is text, and a list of one looks like a lone value. */
    FORM,
    /** Properties of a Java object: the declared type is what the author meant. */
    BEAN
}
