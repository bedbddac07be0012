package io.luminova.routing;

/**
 * Says when a {@link Route} method runs, if it is middleware. Middleware takes patterns, captures and parameters as a
 * route does.
 *
 * <pre>{@code
 * @Route(value = "/account/(:root)", middleware = Middleware.BEFORE)
 * boolean signedIn(HttpSession session) {
 *     return session.getAttribute("user") != null;
 * }
 *
 * @Route(value = "/account/(:root)", middleware = Middleware.AFTER)
 * void keepPrivate(HttpServletResponse response) {
 *     response.setHeader("Cache-Control", "private");
 * }
 * }</pre>
 *
 * @see Route#order
 * @see Route#except
 * @see Router#middleware(String, String, Router.Callback)
 * @see Router#after(String, String, Router.Finisher)
 */
public enum Middleware {
    /** The method is a route. */
    NONE,
    /**
     * The method is a guard. It runs before whatever serves the path: a route, a Spring controller, a static file, or
     * nothing. Every guard that matches runs, until one stops the request.
     *
     * <ul>
     *   <li>{@code void}, {@code true}, {@link Status#SUCCESS} or a null {@code ResponseEntity} lets the request go on.
     *   <li>{@code false}, {@link Status#ERROR}, or a null {@code Boolean} or {@code Status} gives a 403 to the error
     *       handler of the scope.
     *   <li>A {@code ResponseEntity} is the answer. {@link Status#SILENCE} says that the guard has written one.
     * </ul>
     *
     * <p>Whatever a guard returns, the request stops if the guard has redirected, forwarded, set a status of 300 or
     * more, or written to the body.
     */
    BEFORE,
    /**
     * The method runs when the handler has returned without error. The body or view is not yet written, so it can still
     * set headers. Returning {@code false}, {@link Status#ERROR} or {@link Status#SILENCE} skips the remaining
     * after-middleware.
     */
    AFTER,
    /** The method is a guard that runs before every command. */
    CLI_GLOBAL,
    /** The method is a guard that runs before every command of one {@link Group}. */
    CLI_GUARD,

    /**
     * The method cleans up after the guards. It runs once for each request that has reached them, on their thread, when
     * the view, an error handler, a refusal or a cached page has been written, or async work has started.
     *
     * <pre>{@code
     * @Route(middleware = Middleware.ALWAYS)
     * void forgetUser() {
     *     org.slf4j.MDC.remove("user");
     * }
     * }</pre>
     *
     * <p>A parameter of an exception's type gets the exception that has ended the request, or null. The method cannot
     * change the answer, and an exception of its own is only logged.
     *
     * @since 0.3.0
     */
    ALWAYS
}
