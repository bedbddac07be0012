package io.luminova.routing;

import io.luminova.cli.Terminal;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;

/**
 * Declares routes, middleware, error handlers and commands in code.
 *
 * <p>A handler is a lambda or a reference {@code "Type::method"}, where {@code Type} is a bean's name or its simple or
 * full class name. {@code "Type::method(long,String)"} picks one of several overloads. Methods are given as
 * {@code "GET|POST"} or {@code "ANY"}. In a lambda, captures without a name are the path variables {@code "1"},
 * {@code "2"} and so on.
 */
public interface Router {
    /** A route for several methods. */
    RouteOptions capture(String methods, String pattern, HandlerFunction<?> handler);

    /** A route for several methods. */
    RouteOptions capture(String methods, String pattern, String handler);

    default RouteOptions get(String pattern, HandlerFunction<?> handler) {
        return capture("GET", pattern, handler);
    }

    default RouteOptions get(String pattern, String handler) {
        return capture("GET", pattern, handler);
    }

    default RouteOptions post(String pattern, HandlerFunction<?> handler) {
        return capture("POST", pattern, handler);
    }

    default RouteOptions post(String pattern, String handler) {
        return capture("POST", pattern, handler);
    }

    default RouteOptions put(String pattern, HandlerFunction<?> handler) {
        return capture("PUT", pattern, handler);
    }

    default RouteOptions put(String pattern, String handler) {
        return capture("PUT", pattern, handler);
    }

    default RouteOptions patch(String pattern, HandlerFunction<?> handler) {
        return capture("PATCH", pattern, handler);
    }

    default RouteOptions patch(String pattern, String handler) {
        return capture("PATCH", pattern, handler);
    }

    default RouteOptions delete(String pattern, HandlerFunction<?> handler) {
        return capture("DELETE", pattern, handler);
    }

    default RouteOptions delete(String pattern, String handler) {
        return capture("DELETE", pattern, handler);
    }

    default RouteOptions options(String pattern, HandlerFunction<?> handler) {
        return capture("OPTIONS", pattern, handler);
    }

    default RouteOptions options(String pattern, String handler) {
        return capture("OPTIONS", pattern, handler);
    }

    default RouteOptions any(String pattern, HandlerFunction<?> handler) {
        return capture("ANY", pattern, handler);
    }

    default RouteOptions any(String pattern, String handler) {
        return capture("ANY", pattern, handler);
    }

    /** Before-middleware. */
    MiddlewareOptions middleware(String methods, String pattern, Callback handler);

    /** Before-middleware that works on the response too. */
    MiddlewareOptions middleware(String methods, String pattern, Guard handler);

    /** Before-middleware. */
    MiddlewareOptions middleware(String methods, String pattern, String handler);

    /** After-middleware. */
    MiddlewareOptions after(String methods, String pattern, Callback handler);

    /** After-middleware that works on the response. */
    MiddlewareOptions after(String methods, String pattern, Finisher handler);

    /** After-middleware. */
    MiddlewareOptions after(String methods, String pattern, String handler);

    /** A group whose patterns follow the prefix, less a final {@code (:root)}. Groups nest. */
    void bind(String prefix, RouteConfigurer group);

    /** A group whose patterns follow the context's segment, unless they start with it or the context is {@code web}. */
    void routes(String context, RouteConfigurer group);

    /** A group that applies only to the paths that a {@link Prefix} would cover. Nothing is prepended. */
    void scope(String prefix, List<String> exclude, RouteConfigurer group);

    /** The handler for missing pages, triggered errors and blocked requests on a pattern. */
    ErrorOptions onError(String pattern, Callback handler);

    /** The handler for every error on a pattern. */
    ErrorOptions onError(String pattern, ErrorHandler handler);

    /** The error handler for a pattern: a reference, {@code problem} or {@code page}. */
    ErrorOptions onError(String pattern, String handler);

    /** The handler for missing pages, triggered errors and blocked requests in the current group. */
    default ErrorOptions onError(Callback handler) {
        return onError("", handler);
    }

    /** The handler for every error in the current group. */
    default ErrorOptions onError(ErrorHandler handler) {
        return onError("", handler);
    }

    /** The error handler for the current group: a reference, {@code problem} or {@code page}. */
    default ErrorOptions onError(String handler) {
        return onError("", handler);
    }

    /** The handler for missing pages, triggered errors and blocked requests under a first path segment. */
    void context(String context, Callback handler);

    /** The handler for every error under a first path segment. */
    void context(String context, ErrorHandler handler);

    /** The error handler under a first path segment: a reference, {@code problem} or {@code page}. */
    void context(String context, String handler);

    /** Defines the placeholder {@code (:name)} for the whole application. */
    void pattern(String name, String expression);

    /** Prefixes the view names of the whole current group. */
    void viewFolder(String folder);

    /** A group of commands. Its name is the first word on the command line. */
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

    /** Middleware or an error handler. */
    @FunctionalInterface
    interface Callback {
        /** Returns a {@link Status}, a {@code ServerResponse}, a {@code ResponseEntity} or, in middleware, a boolean. */
        Object handle(ServerRequest request) throws Exception;
    }

    /** Before-middleware with access to the response. */
    @FunctionalInterface
    interface Guard {
        /** Returns what a {@link Callback} does. */
        Object handle(ServerRequest request, HttpServletResponse response) throws Exception;
    }

    /** After-middleware with access to the response. */
    @FunctionalInterface
    interface Finisher {
        void handle(ServerRequest request, HttpServletResponse response) throws Exception;
    }

    /** A handler for every error in its scope. */
    @FunctionalInterface
    interface ErrorHandler {
        /** Returns what a {@link Callback} does. */
        Object handle(ServerRequest request, RouteError error) throws Exception;
    }
}
