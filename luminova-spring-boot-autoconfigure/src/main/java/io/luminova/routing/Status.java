package io.luminova.routing;

/** What a route, middleware or error handler can return in place of a body. */
public enum Status {
    /** Middleware lets the request go on. A route or error handler leaves the response as it is. */
    SUCCESS,
    /** Middleware blocks the request, a route gives a 404, and an error handler passes to the next broader one. */
    ERROR,
    /** The method has answered, and nothing else runs. */
    SILENCE
}
