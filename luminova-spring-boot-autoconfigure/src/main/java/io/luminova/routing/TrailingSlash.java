package io.luminova.routing;

/**
 * What the route {@code /posts} does with a request for {@code /posts/}. It is set by
 * {@code luminova.routing.trailing-slash}. The default is {@link #MATCH}, or {@link #REDIRECT} with Spring Security.
 */
public enum TrailingSlash {
    /**
     * It answers as for {@code /posts}. It redirects instead where an interceptor, a servlet filter or a CORS setting
     * is mapped to {@code /posts} and would miss {@code /posts/}.
     */
    MATCH,
    /** It sends a 308 to {@code /posts}, with the query kept. */
    REDIRECT,
    /** It does not match. */
    STRICT
}
