package io.luminova.routing.inspect;

import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.routing.pattern.SpringSyntax;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;

/**
 * The values of one {@code @Route} annotation, or of a shorthand such as {@code @GetRoute}, as {@code RouteAnnotations}
 * reads them.
 *
 * @param patterns its pattern and then its aliases
 * @param group its own, or else that of the class's {@link Group}; null if it is for HTTP
 * @param shorthand whether it was written as {@code @GetRoute} or one of its kin
 */
public record DeclaredRoute(
        List<String> patterns,
        List<Verb> methods,
        Middleware middleware,
        boolean error,
        @Nullable String group,
        String description,
        String name,
        List<String> consumes,
        List<String> produces,
        List<String> params,
        List<String> headers,
        String version,
        int order,
        List<String> except,
        boolean shorthand) {

    /** Reads each value once, where a synthesized annotation would go through a proxy at every use. */
    static DeclaredRoute read(MergedAnnotation<Route> route, boolean shorthand, @Nullable Group classGroup) {
        List<String> patterns = new ArrayList<>();
        for (String alias : route.getStringArray("aliases")) {
            patterns.add(shorthand ? SpringSyntax.withinSegments(alias) : alias);
        }
        // A shorthand has all of its patterns among the aliases, since an annotation cannot hand on the first of a
        // list.
        if (!shorthand || patterns.isEmpty()) {
            patterns.add(0, route.getString("pattern"));
        }
        Middleware middleware = route.getEnum("middleware", Middleware.class);
        String group = route.getString("group");
        boolean forCommands = classGroup != null || !group.isEmpty() || guardsCommands(middleware);
        return new DeclaredRoute(
                List.copyOf(patterns),
                List.of(route.getEnumArray("methods", Verb.class)),
                middleware,
                route.getBoolean("error"),
                !forCommands ? null : group.isEmpty() && classGroup != null ? classGroup.name() : group,
                route.getString("description"),
                route.getString("name"),
                List.of(route.getStringArray("consumes")),
                List.of(route.getStringArray("produces")),
                List.of(route.getStringArray("params")),
                List.of(route.getStringArray("headers")),
                route.getString("version"),
                route.getInt("order"),
                List.of(route.getStringArray("except")),
                shorthand);
    }

    private static boolean guardsCommands(Middleware middleware) {
        return middleware == Middleware.CLI_GLOBAL || middleware == Middleware.CLI_GUARD;
    }

    /** The first of its patterns. */
    public String pattern() {
        return patterns.get(0);
    }

    /** Whether it declares a route, middleware or an error route, and not a command or a guard of commands. */
    public boolean isForHttp() {
        return group == null;
    }

    /** Whether it runs before or after requests. */
    public boolean isHttpMiddleware() {
        return middleware == Middleware.BEFORE || middleware == Middleware.AFTER || middleware == Middleware.ALWAYS;
    }

    /** Whether it runs before commands. */
    public boolean isCommandGuard() {
        return guardsCommands(middleware);
    }

    /** Whether it can refuse a request or a command. */
    public boolean isGuard() {
        return middleware == Middleware.BEFORE || isCommandGuard();
    }
}
