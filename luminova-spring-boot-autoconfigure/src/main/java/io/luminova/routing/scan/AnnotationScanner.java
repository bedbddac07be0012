package io.luminova.routing.scan;

import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.OnError;
import io.luminova.routing.Prefix;
import io.luminova.routing.inspect.DeclaredRoute;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.table.GuardDefinition;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.Target;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Reads the annotations of beans into declarations at start-up, and reports attributes that have no effect where they
 * stand.
 */
final class AnnotationScanner {

    private final DeclarationCollector declarations;
    private final TargetResolver targets;
    private final Map<String, Predicate<Class<?>>> pathPrefixes;

    AnnotationScanner(
            DeclarationCollector declarations, TargetResolver targets, Map<String, Predicate<Class<?>>> pathPrefixes) {
        this.pathPrefixes = pathPrefixes;
        this.declarations = declarations;
        this.targets = targets;
    }

    void scan(String beanName, Class<?> type) {
        if (!RouteAnnotations.mayDeclare(type)) {
            return;
        }
        Group group = RouteAnnotations.group(type);
        if (group != null) {
            declarations.describeGroup(group.name(), group.description());
        }
        Prefix prefix = RouteAnnotations.prefix(type);
        List<OnError> onErrors = RouteAnnotations.onErrors(type);
        Map<Method, List<DeclaredRoute>> methods = RouteAnnotations.routes(type);
        if (prefix == null && onErrors.isEmpty() && methods.isEmpty()) {
            return;
        }
        HttpAnnotationScanner http =
                new HttpAnnotationScanner(declarations, targets, beanName, type, prefix, pathPrefixes);
        http.declareErrorHandlers(onErrors);
        for (Map.Entry<Method, List<DeclaredRoute>> method : methods.entrySet()) {
            Target target = new Target.OfMethod(beanName, type, method.getKey());

            for (DeclaredRoute route : method.getValue()) {
                String commandGroup = route.group();
                if (commandGroup != null) {
                    command(route, target, commandGroup);
                } else {
                    checkHttp(route, target);
                    http.declare(route, target);
                }
            }
        }
    }

    private void checkHttp(DeclaredRoute route, Target target) {
        Kind kind = HttpAnnotationScanner.kindOf(route);
        boolean middleware = route.isHttpMiddleware();
        refuse(middleware && route.error(), route, target, "error", "middleware");
        refuse(
                !middleware && (!route.except().isEmpty() || route.order() != 0),
                route,
                target,
                "except or order",
                "a route");
        refuse(
                kind != Kind.ROUTE && !HttpAnnotationScanner.conditionsOf(route).isEmpty(),
                route,
                target,
                "params, headers, version, consumes or produces",
                "middleware or an error route");
        refuse(!route.description().isEmpty(), route, target, "description", "anything but a command");
    }

    private void command(DeclaredRoute route, Target target, String group) {
        boolean http = route.error() || route.isHttpMiddleware();
        refuse(
                http,
                route,
                target,
                route.middleware() == Middleware.ALWAYS ? "ALWAYS" : "error, BEFORE or AFTER",
                "a command");
        refuse(
                !route.methods().isEmpty()
                        || !HttpAnnotationScanner.conditionsOf(route).isEmpty(),
                route,
                target,
                "params, headers, version, methods, consumes or produces",
                "a command");
        if (route.isCommandGuard()) {
            declarations
                    .guard(route.middleware() == Middleware.CLI_GLOBAL ? GuardDefinition.GLOBAL : group, target)
                    .order(route.order())
                    .except(route.except().toArray(new String[0]));
        } else if (!http) {
            refuse(!route.except().isEmpty() || route.order() != 0, route, target, "except or order", "a command");
            declarations
                    .command(group, route.pattern(), target)
                    .aliases(route.patterns().stream().skip(1).toArray(String[]::new))
                    .description(route.description());
        }
    }

    private void refuse(boolean condition, DeclaredRoute route, Target target, String attributes, String on) {
        if (condition) {
            declarations.mistake(
                    target.describe(),
                    route.pattern(),
                    "Setting " + attributes + " means nothing on " + on + ".",
                    "Remove the setting, or check what the method is meant to be.");
        }
    }
}
