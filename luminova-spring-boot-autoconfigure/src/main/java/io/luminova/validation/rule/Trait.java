package io.luminova.validation.rule;

/** What a rule's definition may declare about it, beside its check. */
public enum Trait {
    /** It asks only whether a value is there, so it does not apply to a zero that the client never sent. */
    PRESENCE,
    /** It demands a value, always or under a condition. */
    REQUIRES,
    /** Whatever the other fields hold, it refuses a field that is left out. */
    MUST_BE_SENT,
    /** Whatever the other fields hold, it refuses an empty value that was sent. */
    REFUSES_EMPTY,
    /** Whatever the other fields hold, it refuses all but empty values. */
    FORBIDS,
    READS_OTHER_FIELD,
    /** It calls the application or the database. */
    ASKS_OUTSIDE,
    /** A form's lone value is a list of one. */
    EXPECTS_LIST,
    /** It refuses repeats. Outside the items of a list, it expects a list. */
    DISTINCT,
    /** Of the several values that a form sends for the field, the last counts. */
    CHECKBOX,
    /** The conditions of other fields read this one as a boolean. */
    BOOLEAN,
    /** Any text passes it, and beside it limits measure a length, whatever else is declared. */
    ANY_TEXT,
    /** It is a comparison, which makes Laravel's limits measure values from here on. */
    COMPARES,
    /** Its check is a {@link DateCheck}. */
    READS_DATE,
    /** The other rules see something else than was sent. */
    CHANGES_VALUE,
    TRIMS,
    /** Its argument replaces an empty value. */
    DEFAULTS,
    /** It may take the field out of the data. */
    EXCLUDES,
    /** An empty value passes the field's other rules. */
    NULLABLE,
    /** A field that is left out passes its other rules. */
    SOMETIMES,
    /** The field's first failure is its last. */
    BAILS,
    /** Its argument is a regular expression, taken raw. */
    TAKES_EXPRESSION,
    /** Applications write arguments after it that Laravel never reads, as in {@code date:Y-m-d}. */
    IGNORES_ARGUMENTS
}
