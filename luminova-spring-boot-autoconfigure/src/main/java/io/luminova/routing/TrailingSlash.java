package io.luminova.routing;

/** What a route does with a request for {@code /posts/}. */
public enum TrailingSlash {
    /** It answers as for {@code /posts}. */
    MATCH,
    /** It sends a 308 to {@code /posts}, with the query kept. */
    REDIRECT,
    /** It does not match. */
    STRICT
}
