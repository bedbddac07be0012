package io.luminova.routing;

/** An HTTP method, for {@link Route#methods}. */
public enum Verb {
    /** GET, which covers {@link #HEAD} as well. */
    GET,
    HEAD,
    POST,
    PUT,
    PATCH,
    DELETE,
    /** OPTIONS. A path with routes answers it even without such a route, with the header {@code Allow}. */
    OPTIONS,
    /** QUERY, a safe method that has a body. */
    QUERY,
    /** Every method, also those not listed here. */
    ANY
}
