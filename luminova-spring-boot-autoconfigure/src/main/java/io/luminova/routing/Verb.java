package io.luminova.routing;

/** An HTTP method. */
public enum Verb {
    /** Covers {@link #HEAD} as well. */
    GET,
    HEAD,
    POST,
    PUT,
    PATCH,
    DELETE,
    OPTIONS,
    QUERY,
    /** Every method, also those not listed here. */
    ANY
}
