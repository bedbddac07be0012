package io.luminova.routing.scan;

import io.luminova.routing.Handler;
import io.luminova.routing.OnError;
import io.luminova.routing.Prefix;
import io.luminova.routing.Verb;
import io.luminova.routing.inspect.DeclaredRoute;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.pattern.PatternText;
import io.luminova.routing.table.RouteConditions;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.Target;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Declares the routes, middleware and error handlers of one bean, under its {@link Prefix} and its {@link ClassMapping}.
 * That mapping moves the routes. Middleware and error handlers follow them and also stay where they are written, since
 * they may be there for other classes' paths.
 */
final class HttpAnnotationScanner {
    private final DeclarationCollector declarations;
    private final TargetResolver targets;
    private final String beanName;
    private final Class<?> type;
    private final @Nullable Prefix prefix;
    private final Map<String, Predicate<Class<?>>> pathPrefixes;
    private @Nullable ClassMapping mapping;

    HttpAnnotationScanner(
            DeclarationCollector declarations,
            TargetResolver targets,
            String beanName,
            Class<?> type,
            @Nullable Prefix prefix,
            Map<String, Predicate<Class<?>>> pathPrefixes) {
        this.declarations = declarations;
        this.targets = targets;
        this.beanName = beanName;
        this.type = type;
        this.prefix = prefix;
        this.pathPrefixes = pathPrefixes;
    }

    /** Read on demand, because a property in the mapping of a class without routes is Spring's alone to resolve. */
    private ClassMapping mapping() {
        if (mapping == null) {
            mapping = ClassMapping.of(type, pathPrefixes, declarations);
        }
        return mapping;
    }

    static Kind kindOf(DeclaredRoute route) {
        return switch (route.middleware()) {
            case BEFORE -> Kind.BEFORE;
            case AFTER -> Kind.AFTER;
            case ALWAYS -> Kind.ALWAYS;
            default -> route.error() ? Kind.ERROR : Kind.ROUTE;
        };
    }

    static RouteConditions conditionsOf(DeclaredRoute route) {
        return new RouteConditions(
                route.consumes(), route.produces(), route.params(), route.headers(), route.version());
    }

    /** Those of the class's {@link Prefix} and {@link OnError} annotations. */
    void declareErrorHandlers(List<OnError> onErrors) {
        Handler ofPrefix = RouteAnnotations.errorHandlerOf(prefix);
        if (prefix != null && ofPrefix != null) {
            Target handler = targets.handler(ofPrefix, beanName, type);
            for (String scope : withMounted(prefix.pattern())) {
                declarations
                        .add(new HttpDeclaration(Kind.ERROR, "ANY", "", handler, limitedTo(prefix, scope)))
                        .order(HttpDeclaration.PREFIX_ON_ERROR);
            }
        }
        for (OnError onError : onErrors) {
            EnclosingGroup context = declarations.context(type.getName(), onError.context(), declarations.outermost());
            Target handler = targets.handler(onError.handler(), beanName, type);
            declarations
                    .add(new HttpDeclaration(Kind.ERROR, "ANY", onError.pattern(), handler, context))
                    .order(HttpDeclaration.ON_ERROR);
        }
    }

    void declare(DeclaredRoute route, Target target) {
        List<String> patterns = route.patterns();
        EnclosingGroup written = prefix == null ? declarations.outermost() : under(prefix, prefix.pattern());
        boolean isRoute = kindOf(route) == Kind.ROUTE;
        if (!isRoute || !mapping().hasPath()) {
            add(route, target, written, patterns, route.except());
        }
        if (!mapping().hasPath()) {
            return;
        }
        for (String scope : prefix == null ? List.of("") : mount(prefix.pattern())) {
            EnclosingGroup moved = prefix == null ? written : under(prefix, scope);
            Map<String, String> mounted = new LinkedHashMap<>();
            for (String pattern : patterns) {
                mountWithin(scope, pattern, isRoute)
                        .filter(each -> isRoute
                                || !(sameScope(scope)
                                        && isCoveredAsWritten(moved.place(each), written.place(pattern), pattern)))
                        .forEach(each -> mounted.put(each, written.place(pattern)));
            }
            if (!mounted.isEmpty()) {
                List<String> except = route.except().stream()
                        .flatMap(each -> mountWithin(scope, each, true))
                        .toList();
                HttpDeclaration declaration = add(route, target, moved, List.copyOf(mounted.keySet()), except);

                if (isRoute) {
                    declaration.unmounted.putAll(mounted);
                }
            }
        }
    }

    /**
     * Puts the class's mapping in front of a pattern. That is not needed under a relative prefix, which has it already,
     * nor for an empty pattern, which means the whole prefix.
     */
    private Stream<String> mountWithin(String scope, String pattern, boolean emptyIsRoot) {
        if ((prefix != null && prefix.relative()) || (pattern.isEmpty() && !emptyIsRoot)) {
            return Stream.of(pattern);
        }
        List<String> mounted = mount(pattern);
        if (prefix == null || mounted.size() == 1) {
            return mounted.stream();
        }
        // The class has several paths, and the pattern belongs under the same one as this prefix.
        return Stream.of(mounted.get(mount(prefix.pattern()).indexOf(scope)));
    }

    private boolean sameScope(String scope) {
        return prefix == null
                || PatternText.normalize(scope).equals(declarations.outermost().place(prefix.pattern()));
    }

    /** Middleware for every path, or for one that needed no prefix, would otherwise run twice. */
    private static boolean isCoveredAsWritten(String mounted, String written, String pattern) {
        boolean everything =
                !written.equals("/") && PatternText.join(written, "/").equals("/");
        return pattern.isEmpty() || everything || PatternText.normalize(mounted).equals(written);
    }

    private List<String> mount(String pattern) {
        String resolved = declarations.resolve(pattern);
        return mapping().mount(resolved).stream()
                .map(mounted -> PatternText.hasFinalSlash(resolved) ? mounted + "/" : mounted)
                .toList();
    }

    private List<String> withMounted(String pattern) {
        String own = declarations.outermost().place(pattern);
        return Stream.concat(
                        Stream.of(pattern),
                        mount(pattern).stream()
                                .filter(each -> !PatternText.normalize(each).equals(own)))
                .toList();
    }

    private EnclosingGroup limitedTo(Prefix annotation, String scope) {
        return declarations.outermost().limitedTo(scope, List.of(annotation.exclude()));
    }

    private EnclosingGroup under(Prefix annotation, String scope) {
        return annotation.relative() ? limitedTo(annotation, scope).under(scope) : limitedTo(annotation, scope);
    }

    private HttpDeclaration add(
            DeclaredRoute route, Target target, EnclosingGroup enclosing, List<String> patterns, List<String> except) {
        Kind kind = kindOf(route);
        ClassMapping outer = kind == Kind.ROUTE ? mapping() : ClassMapping.NONE;
        Set<String> methods = new LinkedHashSet<>();
        for (Verb verb : route.methods()) {
            methods.add(verb.name());
        }
        methods.addAll(outer.methods());
        HttpDeclaration declaration = new HttpDeclaration(
                kind,
                methods.isEmpty() ? (kind == Kind.ROUTE ? "GET" : "ANY") : String.join("|", methods),
                patterns.get(0),
                target,
                enclosing);
        declaration.patterns.addAll(patterns.subList(1, patterns.size()));
        declaration.except.addAll(except);
        declaration.readAsInSpring = route.shorthand();
        return declarations
                .add(declaration)
                .name(kind == Kind.ROUTE ? route.name() : "")
                .conditions(outer.conditions().narrowedBy(conditionsOf(route)))
                .order(kind == Kind.ERROR ? HttpDeclaration.ERROR_ROUTE : route.order());
    }
}
