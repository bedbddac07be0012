package io.luminova.cli.builtin;

import io.luminova.routing.table.GuardUse;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.Target;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** How the built-in commands name things. */
final class RouteLabels {
    static final String UNSEEN =
            "Not seen here: Spring's own mappings, such as @GetMapping, static files and Actuator.";

    private RouteLabels() {}

    /** The name of a handler, without its package. */
    static String handler(Target target) {
        if (target instanceof Target.OfLambda lambda) {
            return "lambda at " + StringUtils.unqualify(lambda.origin());
        }
        return target instanceof Target.OfMethod method
                ? ClassUtils.getShortName(method.type()) + "#" + method.method().getName()
                : target.describe();
    }

    /** Such as {@code GET /posts/(:int)}. */
    static String pattern(RouteDefinition definition) {
        return definition.methods() + " " + definition.lead();
    }

    /** The pattern with its handler, for use in a sentence. */
    static String of(RouteDefinition definition) {
        return pattern(definition) + " (" + handler(definition.target()) + ")";
    }

    static String conditions(RouteDefinition route) {
        return joined(route.conditions().byName().entrySet().stream()
                .map(kind -> listed(kind.getKey(), kind.getValue()))
                .toArray(String[]::new));
    }

    /** Which errors a handler gets. */
    static String errors(RouteDefinition handler) {
        return handler.target().takesError() ? "every error" : "missing pages, blocked requests, triggered errors";
    }

    /** Empty text for no values. */
    static String listed(String label, List<?> values) {
        return values.isEmpty() ? "" : label + " " + StringUtils.collectionToDelimitedString(values, ", ");
    }

    /** Joins the texts that are not empty. */
    static String joined(String... notes) {
        return Stream.of(notes).filter(note -> !note.isEmpty()).collect(Collectors.joining("; "));
    }

    /** The named guards of a route or a context. */
    static String guards(RouteDefinition definition) {
        return definition.guards().isEmpty() ? "" : "guards " + guards(definition.guards());
    }

    /** Joined by spaces, since arguments have commas. */
    static String guards(List<GuardUse> uses) {
        return StringUtils.collectionToDelimitedString(uses, " ");
    }
}
