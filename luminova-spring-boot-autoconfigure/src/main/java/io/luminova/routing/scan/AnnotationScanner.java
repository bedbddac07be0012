package io.luminova.routing.scan;

import io.luminova.inspect.Annotated;
import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.OnError;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.routing.table.GuardDefinition;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.Target;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;

/** Reads the annotations of beans. */
final class AnnotationScanner {

    private final Declarations declarations;
    private final Targets targets;

    AnnotationScanner(Declarations declarations, Targets targets) {
        this.declarations = declarations;
        this.targets = targets;
    }

    void scan(String beanName, Class<?> type) {
        if (!Annotated.mayDeclare(type)) {
            return;
        }
        MergedAnnotations annotations = MergedAnnotations.from(type, SearchStrategy.TYPE_HIERARCHY);
        Prefix prefix = AnnotatedElementUtils.findMergedAnnotation(type, Prefix.class);
        Group group = AnnotatedElementUtils.findMergedAnnotation(type, Group.class);
        Surroundings surroundings = prefix == null ? declarations.outermost() : prefix(prefix, beanName, type);
        annotations.stream(OnError.class).forEach(annotation -> onError(annotation.synthesize(), beanName, type));
        if (group != null) {
            declarations.describeGroup(group.name(), group.description());
        }
        Annotated.routes(type).forEach((method, routes) -> {
            Target target = new Target.OfMethod(beanName, type, method);
            for (Route route : routes) {
                if (group != null || !route.group().isEmpty() || isForCommands(route.middleware())) {
                    command(route, target, route.group().isEmpty() && group != null ? group.name() : route.group());
                } else {
                    http(route, target, surroundings);
                }
            }
        });
    }

    private Surroundings prefix(Prefix prefix, String beanName, Class<?> type) {
        Surroundings scope = declarations.outermost().limitedTo(prefix.pattern(), List.of(prefix.exclude()));
        if (!prefix.onError().method().isEmpty() || prefix.onError().type() != void.class) {
            Target handler = targets.handler(prefix.onError(), beanName, type);
            declarations
                    .add(new Declaration(Kind.ERROR, "ANY", "", handler, scope))
                    .order(Declaration.PREFIX_ON_ERROR);
        }
        return prefix.relative() ? scope.under(prefix.pattern()) : scope;
    }

    private void onError(OnError onError, String beanName, Class<?> type) {
        Surroundings context = declarations.context(type.getName(), onError.context(), declarations.outermost());
        Target handler = targets.handler(onError.handler(), beanName, type);
        declarations
                .add(new Declaration(Kind.ERROR, "ANY", onError.pattern(), handler, context))
                .order(Declaration.ON_ERROR);
    }

    private void http(Route route, Target target, Surroundings surroundings) {
        Kind kind = route.middleware() == Middleware.BEFORE
                ? Kind.BEFORE
                : route.middleware() == Middleware.AFTER ? Kind.AFTER : route.error() ? Kind.ERROR : Kind.ROUTE;
        boolean middleware = kind == Kind.BEFORE || kind == Kind.AFTER;
        refuse(middleware && route.error(), route, target, "error", "middleware");
        refuse(
                !middleware && (route.except().length > 0 || route.order() != 0),
                route,
                target,
                "except or order",
                "a route");
        refuse(
                kind != Kind.ROUTE && route.consumes().length + route.produces().length > 0,
                route,
                target,
                "consumes or produces",
                "middleware or an error route");
        refuse(!route.description().isEmpty(), route, target, "description", "anything but a command");
        String methods = route.methods().length > 0
                ? Stream.of(route.methods()).map(Verb::name).collect(Collectors.joining("|"))
                : kind == Kind.ROUTE ? "GET" : "ANY";
        declarations
                .add(new Declaration(kind, methods, route.pattern(), target, surroundings))
                .aliases(route.aliases())
                .name(kind == Kind.ROUTE ? route.name() : "")
                .consumes(route.consumes())
                .produces(route.produces())
                .except(route.except())
                .order(kind == Kind.ERROR ? Declaration.ERROR_ROUTE : route.order());
    }

    private void command(Route route, Target target, String group) {
        boolean http =
                route.error() || route.middleware() == Middleware.BEFORE || route.middleware() == Middleware.AFTER;
        refuse(http, route, target, "error, BEFORE or AFTER", "a command");
        refuse(
                route.methods().length + route.consumes().length + route.produces().length > 0,
                route,
                target,
                "methods, consumes or produces",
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
