package io.luminova.routing;

/** When a {@link Route} method runs, if it is not a route itself. */
public enum Middleware {
    /** The method is a route. */
    NONE,
    /** Before whatever serves the path. It can stop the request. */
    BEFORE,
    /** When the handler has returned without error, before its body or view is written. */
    AFTER,
    /** Before every command. */
    CLI_GLOBAL,
    /** Before every command of one group. */
    CLI_GUARD
}
