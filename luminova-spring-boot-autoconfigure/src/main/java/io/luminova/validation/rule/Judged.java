package io.luminova.validation.rule;

/** What a rule judges on a typed Java property: its value, or the input that it was made of. */
public enum Judged {
    /** What was sent, such as a date's format or the zero of 01234. */
    SPELLING,
    /** What was sent, though the value will do for a fraction, and for a whole number that was sent as Java writes it. */
    NUMERAL,
    VALUE,
    /** The value if that is text, a number, a boolean or a list, and else what was sent. */
    LIMIT,
    /** The value if that is a date and no rule of the field {@link Trait#READS_DATE reads dates}, else what was sent. */
    DATE_LIMIT,
    /** Both, so that a forbidden value does not get through in another spelling. */
    PROHIBITION,
    /** The value if that is a boolean, and else what was sent. */
    CHOICE,
    /** The value if a column can hold it and it is no enum, and else what was sent. */
    LOOKUP
}
