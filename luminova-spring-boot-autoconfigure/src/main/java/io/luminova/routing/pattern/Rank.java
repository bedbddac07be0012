package io.luminova.routing.pattern;

/** How specific a segment of a pattern is, most specific first. It decides which of two matching routes wins. */
enum Rank {
    LITERAL,
    TEXT_AND_CAPTURES,
    UUID,
    INT,
    FLOAT,
    VERSION,
    NUMBER,
    EXPRESSION,
    ALPHABET,
    ALPHANUMERIC,
    USERNAME,
    STRING,
    /**
     * The pattern has no more segments. So {@code /a} beats {@code /a/(:optional)}, and {@code /(:any)/edit} beats
     * {@code /(:any)}.
     */
    END,
    OPTIONAL,
    CATCH_ALL
}
