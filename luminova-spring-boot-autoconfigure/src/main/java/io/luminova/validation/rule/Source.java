package io.luminova.validation.rule;

/** Where values come from, which decides what their types say. */
public enum Source {
    /** JSON or a Java map: types count, and text that looks like a number may be one. */
    MAP,
    /** A form or query: everything is text, and a list of one looks like a lone value. */
    FORM,
    /** Properties of a Java object: the declared type is what the author meant. */
    BEAN
}
