package io.luminova.validation.rule;

/** What a rule can add to a field's schema in OpenAPI. It may allow more than the rule does, but never less. */
public enum Keyword {
    FORMAT,
    /** A regular expression of JavaScript. */
    PATTERN,
    /** A regular expression of Java, which may have no equal in JavaScript. */
    EXPRESSION,
    EXAMPLE,
    /** The least of what the rule {@link RuleDefinition#measured measures}, as it is written. */
    MIN,
    MAX,
    /** A number that the value must exceed. */
    ABOVE,
    BELOW,
    MULTIPLE_OF,
    /** A list of the one value that is allowed. */
    CONSTANT,
    /** The typed values that are allowed, also for the items of a list. */
    VALUES,
    NOT_VALUES,
    /** The allowed values as text, where a number matches in any spelling. */
    WORDS,
    NOT_WORDS,
    /** The keys that an object must have. */
    REQUIRED_KEYS,
    /** What is added to the field's name for the field that repeats it. */
    REPEATED_AS
}
