package io.luminova.routing;

/**
 * What a route, middleware or error handler can return in place of a body.
 *
 * <pre>{@code
 * @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE)
 * Status signedIn(HttpSession session, HttpServletResponse response) throws IOException {
 *     if (session.getAttribute("user") != null) {
 *         return Status.SUCCESS;
 *     }
 *     response.sendRedirect("/login");
 *     return Status.SILENCE;
 * }
 * }</pre>
 *
 * @see Middleware
 * @see OnError
 */
public enum Status {
    /** Middleware lets the request go on. A route or error handler leaves the response as it is. */
    SUCCESS,
    /**
     * A guard blocks the request with a 403, and a route gives a 404: both go to the error handler of the scope. An
     * error handler passes the error to the next one.
     */
    ERROR,
    /** The method has written the answer, and no handler or middleware runs after it. */
    SILENCE
}
