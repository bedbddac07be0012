package io.luminova.routing;

import io.luminova.cli.Terminal;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;

/**
 * Declares routes, middleware, error handlers and commands in code. A {@link RouteConfigurer} bean gets one at
 * start-up. For routes that are known when the code is written, {@link GetRoute} and its kin are the recommended way.
 *
 * <pre>{@code
 * router.bind("/api", api -> {
 *     api.middleware("ANY", "/(:root)", request -> tokens.isValid(request.headers().firstHeader("X-Token")));
 *     api.get("/orders", request -> ServerResponse.ok().body(orders.findAll()));
 *     api.get("/orders/(:int)", "OrderController::show").name("order");
 *     api.onError("problem");
 * });
 * }</pre>
 *
 * <p><b>Handlers.</b> A handler is a lambda or a reference {@code "Type::method"}, where {@code Type} is a bean's name
 * or its simple or full class name. {@code "Type::method(long,String)"} picks one of several overloads. Such a method
 * takes parameters and returns results as a {@link Route} method does. A lambda reads captures as path variables, and
 * those without a name are {@code "1"}, {@code "2"} and so on.
 *
 * <p><b>Patterns</b> are those of {@link Route#pattern}. <b>Methods</b> are given as {@code "GET|POST"} or
 * {@code "ANY"}.
 *
 * <p>Mistakes, such as a reference that fits no method, are collected and stop the start with one report.
 *
 * @see RouteConfigurer
 * @see Route
 */
public interface Router {
    /** Declares a route for several methods, such as {@code "GET|POST"}. */
    RouteOptions capture(String methods, String pattern, HandlerFunction<?> handler);

    /** Declares a route for several methods, such as {@code "GET|POST"}, to a {@code "Type::method"}. */
    RouteOptions capture(String methods, String pattern, String handler);

    /** Declares a route for GET and HEAD. */
    default RouteOptions get(String pattern, HandlerFunction<?> handler) {
        return capture("GET", pattern, handler);
    }

    /** Declares a route for GET and HEAD to a {@code "Type::method"}. */
    default RouteOptions get(String pattern, String handler) {
        return capture("GET", pattern, handler);
    }

    /** Declares a route for POST. */
    default RouteOptions post(String pattern, HandlerFunction<?> handler) {
        return capture("POST", pattern, handler);
    }

    /** Declares a route for POST to a {@code "Type::method"}. */
    default RouteOptions post(String pattern, String handler) {
        return capture("POST", pattern, handler);
    }

    /** Declares a route for PUT. */
    default RouteOptions put(String pattern, HandlerFunction<?> handler) {
        return capture("PUT", pattern, handler);
    }

    /** Declares a route for PUT to a {@code "Type::method"}. */
    default RouteOptions put(String pattern, String handler) {
        return capture("PUT", pattern, handler);
    }

    /** Declares a route for PATCH. */
    default RouteOptions patch(String pattern, HandlerFunction<?> handler) {
        return capture("PATCH", pattern, handler);
    }

    /** Declares a route for PATCH to a {@code "Type::method"}. */
    default RouteOptions patch(String pattern, String handler) {
        return capture("PATCH", pattern, handler);
    }

    /** Declares a route for DELETE. */
    default RouteOptions delete(String pattern, HandlerFunction<?> handler) {
        return capture("DELETE", pattern, handler);
    }

    /** Declares a route for DELETE to a {@code "Type::method"}. */
    default RouteOptions delete(String pattern, String handler) {
        return capture("DELETE", pattern, handler);
    }

    /** Declares a route for OPTIONS. */
    default RouteOptions options(String pattern, HandlerFunction<?> handler) {
        return capture("OPTIONS", pattern, handler);
    }

    /** Declares a route for OPTIONS to a {@code "Type::method"}. */
    default RouteOptions options(String pattern, String handler) {
        return capture("OPTIONS", pattern, handler);
    }

    /** Declares a route for every method. */
    default RouteOptions any(String pattern, HandlerFunction<?> handler) {
        return capture("ANY", pattern, handler);
    }

    /** Declares a route for every method to a {@code "Type::method"}. */
    default RouteOptions any(String pattern, String handler) {
        return capture("ANY", pattern, handler);
    }

    /**
     * Declares a guard, which runs before whatever serves its paths and can refuse the request.
     *
     * <pre>{@code
     * router.middleware("ANY", "/admin/(:root)", request -> request.principal().isPresent())
     *         .except("/admin/login");
     * }</pre>
     *
     * @see Middleware#BEFORE
     */
    MiddlewareOptions middleware(String methods, String pattern, Callback handler);

    /** Declares a guard that also works on the response. */
    MiddlewareOptions middleware(String methods, String pattern, Guard handler);

    /** Declares a {@code "Type::method"} as a guard. */
    MiddlewareOptions middleware(String methods, String pattern, String handler);

    /** Declares after-middleware, which runs when the handler has returned without error. */
    MiddlewareOptions after(String methods, String pattern, Callback handler);

    /**
     * Declares after-middleware that works on the response, whose body is not yet written.
     *
     * <pre>{@code
     * router.after("GET", "/drafts/(:root)", (request, response) -> response.setHeader("X-Robots-Tag", "none"));
     * }</pre>
     *
     * @see Middleware#AFTER
     */
    MiddlewareOptions after(String methods, String pattern, Finisher handler);

    /** Declares a {@code "Type::method"} as after-middleware. */
    MiddlewareOptions after(String methods, String pattern, String handler);

    /**
     * Declares middleware that cleans up after the guards, however the request has ended.
     *
     * <pre>{@code
     * router.always("ANY", "/(:root)", (request, failure) -> org.slf4j.MDC.remove("user"));
     * }</pre>
     *
     * @see Middleware#ALWAYS
     * @since 0.3.0
     */
    default MiddlewareOptions always(String methods, String pattern, Cleanup handler) {
        throw new UnsupportedOperationException("This router knows no middleware that always runs");
    }

    /**
     * Declares a {@code "Type::method"} as middleware that always runs.
     *
     * @since 0.3.0
     */
    default MiddlewareOptions always(String methods, String pattern, String handler) {
        throw new UnsupportedOperationException("This router knows no middleware that always runs");
    }

    /**
     * Puts named guards in front of every route that the current group declares, as {@link Guarded} does for a class.
     *
     * <pre>{@code
     * router.bind("/orders", group -> {
     *     group.guarded("throttle:60,1");
     *     group.get("/(:int)", "OrderController::show");
     * });
     * }</pre>
     *
     * @since 0.3.0
     */
    default void guarded(String... guards) {
        throw new UnsupportedOperationException("This router knows no named guards");
    }

    /**
     * Declares a group whose patterns follow the prefix, less a final {@code (:root)}. Groups nest.
     *
     * <pre>{@code
     * router.bind("/orders", group -> group.get("/(:int)", "OrderController::show")); // serves /orders/7
     * }</pre>
     *
     * @see Prefix#relative
     */
    void bind(String prefix, RouteConfigurer group);

    /**
     * Declares a group under a context, which is a first path segment such as {@code api}. A pattern that already
     * starts with that segment stays as it is. The context {@code web} adds nothing.
     */
    void routes(String context, RouteConfigurer group);

    /**
     * Declares a group that applies only to the paths that a {@link Prefix} would cover. Nothing is prepended.
     *
     * @param exclude first path segments that the group does not cover
     */
    void scope(String prefix, List<String> exclude, RouteConfigurer group);

    /** The handler for missing pages, triggered errors and blocked requests on a pattern. */
    ErrorOptions onError(String pattern, Callback handler);

    /**
     * The handler for every error on a pattern.
     *
     * <pre>{@code
     * router.onError("/api/(:root)", (request, error) ->
     *         ServerResponse.status(error.status()).body(Map.of("message", error.detail())));
     * }</pre>
     *
     * @see OnError
     */
    ErrorOptions onError(String pattern, ErrorHandler handler);

    /**
     * The error handler for a pattern. It is a {@code "Type::method"}, or one of the built-in three: {@code "problem"}
     * writes {@code application/problem+json}, {@code "page"} a small HTML page, and {@code "laravel"} the JSON that
     * Laravel's clients read.
     */
    ErrorOptions onError(String pattern, String handler);

    /** The handler for missing pages, triggered errors and blocked requests in the current group. */
    default ErrorOptions onError(Callback handler) {
        return onError("", handler);
    }

    /** The handler for every error in the current group. */
    default ErrorOptions onError(ErrorHandler handler) {
        return onError("", handler);
    }

    /** The error handler for the current group: a reference, {@code problem}, {@code page} or {@code laravel}. */
    default ErrorOptions onError(String handler) {
        return onError("", handler);
    }

    /** The handler for missing pages, triggered errors and blocked requests under a first path segment. */
    void context(String context, Callback handler);

    /** The handler for every error under a first path segment. */
    void context(String context, ErrorHandler handler);

    /** The error handler under a first path segment: a reference, {@code problem}, {@code page} or {@code laravel}. */
    void context(String context, String handler);

    /**
     * Defines the placeholder {@code (:name)} for the whole application.
     *
     * <pre>{@code
     * router.pattern("slug", "[a-z0-9-]+");
     * router.get("/posts/(:slug)", "PostController::show");
     * }</pre>
     *
     * @param expression a regular expression
     */
    void pattern(String name, String expression);

    /** Puts a folder in front of the view names of the whole current group, as {@link ViewFolder} does for a class. */
    void viewFolder(String folder);

    /**
     * Declares a group of commands. Its name is the first word on the command line.
     *
     * <pre>{@code
     * router.group("orders", group -> group.command("count", terminal -> orders.findAll().size() + " orders"));
     * }</pre>
     *
     * @see Group
     */
    GroupOptions group(String name, RouteConfigurer commands);

    /** A command of the current {@link #group}, with a pattern such as {@code list/limit/(:int)}. */
    CommandOptions command(String pattern, Command handler);

    /** A command of the current {@link #group}, with a pattern such as {@code list/limit/(:int)}. */
    CommandOptions command(String pattern, String handler);

    /** A guard for the commands of a group, or for all commands if the group is {@code global}. */
    MiddlewareOptions guard(String group, Command handler);

    /** A guard for the commands of a group, or for all commands if the group is {@code global}. */
    MiddlewareOptions guard(String group, String handler);

    /** Settings of a group of commands. */
    interface GroupOptions {
        /** See {@link Group#description}. */
        GroupOptions description(String description);
    }

    /** Settings of a command. */
    interface CommandOptions {
        /** See {@link Route#aliases}. */
        CommandOptions aliases(String... patterns);

        /** See {@link Route#description}. */
        CommandOptions description(String description);
    }

    /** A command or its guard. It reads its values with {@link Terminal#getOption}. */
    @FunctionalInterface
    interface Command {
        /** Returns a {@link Status}, a boolean or an exit code. A command may also return text to print, or null. */
        @Nullable
        Object handle(Terminal terminal) throws Exception;
    }

    /** Settings of a route. */
    interface RouteOptions {
        /** See {@link Route#name}. */
        RouteOptions name(String name);

        /** See {@link Route#aliases}. */
        RouteOptions aliases(String... patterns);

        /** See {@link Route#consumes}. */
        RouteOptions consumes(String... mediaTypes);

        /** See {@link Route#produces}. */
        RouteOptions produces(String... mediaTypes);

        /**
         * See {@link Route#params}.
         *
         * @since 0.2.0
         */
        default RouteOptions params(String... conditions) {
            throw new UnsupportedOperationException("This router knows no conditions on parameters");
        }

        /**
         * See {@link Route#headers}.
         *
         * @since 0.2.0
         */
        default RouteOptions headers(String... conditions) {
            throw new UnsupportedOperationException("This router knows no conditions on headers");
        }

        /**
         * See {@link Route#version}.
         *
         * @since 0.2.0
         */
        default RouteOptions version(String version) {
            throw new UnsupportedOperationException("This router knows no conditions on versions");
        }

        /**
         * See {@link Guarded}. They run after those of the route's groups and its method's class.
         *
         * @since 0.3.0
         */
        default RouteOptions guarded(String... guards) {
            throw new UnsupportedOperationException("This router knows no named guards");
        }
    }

    /** Settings of middleware. */
    interface MiddlewareOptions {
        /** See {@link Route#order}. */
        MiddlewareOptions order(int order);

        /** See {@link Route#except}. In a group of routes, the patterns follow its prefix. */
        MiddlewareOptions except(String... patterns);
    }

    /** Settings of an error handler. */
    interface ErrorOptions {
        /** Limits the handler to some methods. */
        ErrorOptions methods(String methods);

        /**
         * Its turn among the handlers of one scope, lowest first. Error routes have 100, {@link OnError} 200,
         * {@link Prefix#onError} 300, the router's 400 and a context's 500.
         */
        ErrorOptions order(int order);
    }

    /** Middleware or an error handler, as a lambda that takes the request. */
    @FunctionalInterface
    interface Callback {
        /**
         * Returns a {@link Status}, a {@code ServerResponse}, a {@code ResponseEntity} or, in middleware, a boolean. A
         * guard that returns null fails the request with a 500.
         */
        Object handle(ServerRequest request) throws Exception;
    }

    /** A guard with access to the response. */
    @FunctionalInterface
    interface Guard {
        /** Returns what a {@link Callback} does. */
        Object handle(ServerRequest request, HttpServletResponse response) throws Exception;
    }

    /** After-middleware with access to the response. */
    @FunctionalInterface
    interface Finisher {
        /** Runs before the body is written, so it can still set headers. */
        void handle(ServerRequest request, HttpServletResponse response) throws Exception;
    }

    /**
     * Middleware that always runs.
     *
     * @see Router#always(String, String, Cleanup)
     * @since 0.3.0
     */
    @FunctionalInterface
    interface Cleanup {

        /** The failure is the exception that has ended the request, if one has. */
        void handle(ServerRequest request, @Nullable Exception failure) throws Exception;
    }

    /** A handler for every error in its scope. */
    @FunctionalInterface
    interface ErrorHandler {
        /** Returns what a {@link Callback} does. */
        Object handle(ServerRequest request, RouteError error) throws Exception;
    }
}
