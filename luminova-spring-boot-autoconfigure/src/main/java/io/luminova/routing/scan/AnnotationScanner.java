package io.luminova.routing.scan;

import io.luminova.inspect.Annotated;
import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.table.GuardDefinition;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.Target;
import java.util.Map;
import java.util.function.Predicate;
import org.springframework.core.annotation.AnnotatedElementUtils;

/** Reads the annotations of beans. */
final class AnnotationScanner {

    private final Declarations declarations;
    private final Targets targets;
    private final Map<String, Predicate<Class<?>>> pathPrefixes;

    AnnotationScanner(Declarations declarations, Targets targets, Map<String, Predicate<Class<?>>> pathPrefixes) {
        this.pathPrefixes = pathPrefixes;
        this.declarations = declarations;
        this.targets = targets;
    }

    void scan(String beanName, Class<?> type) {
        if (!Annotated.mayDeclare(type)) {
            return;
        }
        Group group = AnnotatedElementUtils.findMergedAnnotation(type, Group.class);
        if (group != null) {
            declarations.describeGroup(group.name(), group.description());
        }
        HttpAnnotations http = new HttpAnnotations(declarations, targets, beanName, type, pathPrefixes);
        http.declareErrorHandlers();
        Annotated.routes(type).forEach((method, routes) -> {
            Target target = new Target.OfMethod(beanName, type, method);
            for (Route route : routes) {
                if (group != null || !route.group().isEmpty() || isForCommands(route.middleware())) {
                    command(route, target, route.group().isEmpty() && group != null ? group.name() : route.group());
                } else {
                    checkHttp(route, target);
                    http.declare(route, target);
                }
            }
        });
    }

    private void checkHttp(Route route, Target target) {
        Kind kind = HttpAnnotations.kindOf(route);
        boolean middleware = kind == Kind.BEFORE || kind == Kind.AFTER;
        refuse(middleware && route.error(), route, target, "error", "middleware");
        refuse(
                !middleware && (route.except().length > 0 || route.order() != 0),
                route,
                target,
                "except or order",
                "a route");
        refuse(
                kind != Kind.ROUTE && !HttpAnnotations.conditionsOf(route).isEmpty(),
                route,
                target,
                "params, headers, version, consumes or produces",
                "middleware or an error route");
        refuse(!route.description().isEmpty(), route, target, "description", "anything but a command");
    }

    private void command(Route route, Target target, String group) {
        boolean http =
                route.error() || route.middleware() == Middleware.BEFORE || route.middleware() == Middleware.AFTER;
        refuse(http, route, target, "error, BEFORE or AFTER", "a command");
        refuse(
                route.methods().length > 0
                        || !HttpAnnotations.conditionsOf(route).isEmpty(),
                route,
                target,
                "params, headers, version, methods, consumes or produces",
                "a command");
        if (isForCommands(route.middleware())) {
            declarations
                    .guard(route.middleware() == Middleware.CLI_GLOBAL ? GuardDefinition.GLOBAL : group, target)
                    .order(route.order())
                    .except(route.except());
        } else if (!http) {
            refuse(route.except().length > 0 || route.order() != 0, route, target, "except or order", "a command");
            declarations
                    .command(group, route.pattern(), target)
                    .aliases(route.aliases())
                    .description(route.description());
        }
    }

    private static boolean isForCommands(Middleware middleware) {
        return middleware == Middleware.CLI_GLOBAL || middleware == Middleware.CLI_GUARD;
    }

    private void refuse(boolean condition, Route route, Target target, String attributes, String on) {
        if (condition) {
            declarations.mistake(
                    target.describe(),
                    route.pattern(),
                    "Setting " + attributes + " means nothing on " + on + ".",
                    "Remove the setting, or check what the method is meant to be.");
        }
    }
}
