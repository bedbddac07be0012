package io.luminova.routing.inspect;

import io.luminova.routing.DeleteRoute;
import io.luminova.routing.GetRoute;
import io.luminova.routing.Group;
import io.luminova.routing.Handler;
import io.luminova.routing.OnError;
import io.luminova.routing.PatchRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.routing.PutRoute;
import io.luminova.routing.Route;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/** Reads Luminova's annotations on a class, inherited and composed ones included. The route table, test slices and hints for native images all take them from here. */
public final class RouteAnnotations {
    private static final Log log = LogFactory.getLog(RouteAnnotations.class);

    private static final List<Class<? extends Annotation>> SHORTHANDS =
            List.of(GetRoute.class, PostRoute.class, PutRoute.class, PatchRoute.class, DeleteRoute.class);

    private RouteAnnotations() {}

    /**
     * The methods that are routes, middleware, error routes or commands. An override that has annotations of its own
     * replaces those that it would inherit.
     *
     * @throws IllegalStateException if the class has some, and mentions a class that is missing
     */
    public static Map<Method, List<DeclaredRoute>> routes(Class<?> type) {
        try {
            if (!hasRouteMethod(type)) {
                return Map.of();
            }
            Group group = group(type);
            return MethodIntrospector.selectMethods(type, (MethodIntrospector.MetadataLookup<List<DeclaredRoute>>)
                    method -> {
                        List<DeclaredRoute> routes = new ArrayList<>();
                        for (MergedAnnotation<Route> found : inForce(method)) {
                            routes.add(DeclaredRoute.read(found, isShorthand(found), group));
                        }
                        return routes.isEmpty() ? null : routes;
                    });
        } catch (IllegalStateException | LinkageError e) {
            // Beans of other libraries may mention optional classes. Refusing to start over them would help nobody.
            if (mentionsRoute(type)) {
                throw new IllegalStateException("The @Route methods of " + type.getName() + " cannot be read", e);
            }
            log.debug("Not looking for routes in " + type.getName(), e);
            return Map.of();
        }
    }

    /** Asks only the methods that have annotations, and so is much quicker than a search through the overrides of each. */
    private static boolean hasRouteMethod(@Nullable Class<?> type) {
        if (type == null || !mayDeclare(type)) {
            return false;
        }
        for (Method method : ReflectionUtils.getDeclaredMethods(type)) {
            if (method.getDeclaredAnnotations().length > 0
                    && MergedAnnotations.from(method).isPresent(Route.class)) {
                return true;
            }
        }
        for (Class<?> implemented : type.getInterfaces()) {
            if (hasRouteMethod(implemented)) {
                return true;
            }
        }
        return hasRouteMethod(type.getSuperclass());
    }

    /** Those of the nearest declaration of the method that has any. A nearer mapping of Spring's replaces a shorthand. */
    private static List<MergedAnnotation<Route>> inForce(Method method) {
        List<MergedAnnotation<Route>> routes = new ArrayList<>();
        int level = -1;
        for (MergedAnnotation<Route> found : MergedAnnotations.from(method, SearchStrategy.TYPE_HIERARCHY).stream(
                        Route.class)
                .toList()) {
            level = level < 0 ? found.getAggregateIndex() : level;
            if (found.getAggregateIndex() == level
                    && (level == 0 || !isShorthand(found) || level <= nearest(method, RequestMapping.class))) {
                routes.add(found);
            }
        }
        return routes;
    }

    private static boolean isShorthand(MergedAnnotation<Route> found) {
        return found.getDistance() > 0 && !Collections.disjoint(found.getMetaTypes(), SHORTHANDS);
    }

    /** How far up the hierarchy the method first has the annotation. */
    private static int nearest(Method method, Class<? extends Annotation> annotation) {
        return MergedAnnotations.from(method, SearchStrategy.TYPE_HIERARCHY).stream(annotation)
                .mapToInt(MergedAnnotation::getAggregateIndex)
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** Whether the method overrides one with a mapping of Spring's, and has a shorthand in its place. */
    public static boolean replacesMapping(Method method) {
        return hasShorthand(method) && nearest(method, Route.class) < nearest(method, RequestMapping.class);
    }

    private static boolean hasShorthand(Method method) {
        return inForce(method).stream().anyMatch(RouteAnnotations::isShorthand);
    }

    /**
     * Whether a route in code that names the method is read as {@link GetRoute} and its kin are. Where the method has a
     * plain {@link Route} too, the one that the route repeats decides, so that an export means what the annotations did.
     */
    public static boolean standsForShorthand(Method method, String verbs, String pattern) {
        return hasShorthand(method)
                && inForce(method).stream()
                        .map(found -> DeclaredRoute.read(found, isShorthand(found), null))
                        .filter(route -> pattern.endsWith(route.pattern())
                                && verbs.contains(
                                        route.methods().isEmpty()
                                                ? "GET"
                                                : route.methods().get(0).name()))
                        .max(Comparator.comparingInt(route -> route.pattern().length()))
                        .map(DeclaredRoute::shorthand)
                        .orElse(true);
    }

    /** Whether a class that is not loaded uses {@link Route} or a shorthand. */
    public static boolean mayHaveRoutes(ClassFile file) {
        return file.mentions(Route.class) || SHORTHANDS.stream().anyMatch(file::mentions);
    }

    /** False for the classes of Spring and the JDK. */
    public static boolean mayDeclare(Class<?> type) {
        return AnnotationUtils.isCandidateClass(type, Route.class) && !SpringClasses.contains(type);
    }

    /** Reads class files, which works when reflection on the class does not. */
    private static boolean mentionsRoute(@Nullable Class<?> type) {
        if (type == null || !mayDeclare(type)) {
            return false;
        }
        try {
            AnnotationMetadata metadata = new SimpleMetadataReaderFactory(type.getClassLoader())
                    .getMetadataReader(type.getName())
                    .getAnnotationMetadata();
            return metadata.hasAnnotatedMethods(Route.class.getName())
                    || metadata.hasAnnotatedMethods(Route.List.class.getName())
                    || mentionsRoute(type.getSuperclass())
                    || Stream.of(type.getInterfaces()).anyMatch(RouteAnnotations::mentionsRoute);
        } catch (IOException noClassFile) {
            return false;
        }
    }

    /** The nearest one, or null. */
    public static @Nullable Group group(Class<?> type) {
        return AnnotatedElementUtils.findMergedAnnotation(type, Group.class);
    }

    /** The nearest one, or null. */
    public static @Nullable Prefix prefix(Class<?> type) {
        return AnnotatedElementUtils.findMergedAnnotation(type, Prefix.class);
    }

    /** The error handler that a prefix names, or null. */
    public static @Nullable Handler errorHandlerOf(@Nullable Prefix prefix) {
        return prefix == null
                        || (prefix.onError().method().isEmpty()
                                && prefix.onError().type() == void.class)
                ? null
                : prefix.onError();
    }

    /** Those of the class and of all its supertypes. */
    public static List<OnError> onErrors(Class<?> type) {
        MergedAnnotations annotations = MergedAnnotations.from(type, SearchStrategy.TYPE_HIERARCHY);
        return annotations.isPresent(OnError.class)
                ? annotations.stream(OnError.class)
                        .map(MergedAnnotation::synthesize)
                        .toList()
                : List.of();
    }

    /** All that it declares, as values to compare. A subclass whose set is part of its superclass's adds nothing. */
    public static Set<Object> declarations(Class<?> type) {
        if (!mayDeclare(type)) {
            return Set.of();
        }
        Set<Object> declared = new HashSet<>(onErrors(type));
        declared.addAll(
                Stream.of(prefix(type), group(type)).filter(Objects::nonNull).toList());
        for (Map.Entry<Method, List<DeclaredRoute>> method : routes(type).entrySet()) {
            for (DeclaredRoute route : method.getValue()) {
                declared.add(List.of(method.getKey().getName(), route));
            }
        }
        if (GuardAnnotations.areOn(type)) {
            declared.addAll(GuardAnnotations.guards(type).values());
            declared.addAll(GuardAnnotations.onClass(type));
            GuardAnnotations.onMethods(type).forEach((method, lists) -> declared.add(List.of(method.getName(), lists)));
        }
        return Collections.unmodifiableSet(declared);
    }

    /** Whether it has a guard, for requests or for commands, or uses a named one. */
    public static boolean hasGuard(Class<?> type) {
        return GuardAnnotations.areOn(type)
                || routes(type).values().stream().flatMap(List::stream).anyMatch(DeclaredRoute::isGuard);
    }

    /** The handlers that its {@link Prefix} and {@link OnError} name. */
    public static List<CodeReference> errorHandlers(Class<?> type) {
        return Stream.concat(
                        Stream.ofNullable(errorHandlerOf(prefix(type))),
                        onErrors(type).stream().map(OnError::handler))
                .filter(handler -> !handler.method().isEmpty())
                .map(handler -> new CodeReference(
                        (handler.type() == void.class ? type : handler.type()).getName(), handler.method()))
                .toList();
    }
}
