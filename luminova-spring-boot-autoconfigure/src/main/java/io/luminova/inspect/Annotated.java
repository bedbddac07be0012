package io.luminova.inspect;

import io.luminova.routing.DeleteRoute;
import io.luminova.routing.GetRoute;
import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.OnError;
import io.luminova.routing.PatchRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.routing.PutRoute;
import io.luminova.routing.Route;
import io.luminova.routing.pattern.SpringSyntax;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotationPredicates;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.web.bind.annotation.RequestMapping;

/** Luminova's annotations on a class, inherited and composed ones included. */
public final class Annotated {
    private static final Log log = LogFactory.getLog(Annotated.class);

    private static final List<Class<? extends Annotation>> SHORTHANDS =
            List.of(GetRoute.class, PostRoute.class, PutRoute.class, PatchRoute.class, DeleteRoute.class);

    private Annotated() {}

    /**
     * The methods that are routes, middleware, error routes or commands. An override that has annotations of its own
     * replaces those that it would inherit.
     *
     * @throws IllegalStateException if the class has some, and mentions a class that is missing
     */
    public static Map<Method, List<Route>> routes(Class<?> type) {
        if (!mayDeclare(type)) {
            return Map.of();
        }
        try {
            return MethodIntrospector.selectMethods(type, (MethodIntrospector.MetadataLookup<List<Route>>) method -> {
                List<Route> routes = MergedAnnotations.from(method, SearchStrategy.TYPE_HIERARCHY).stream(Route.class)
                        .filter(MergedAnnotationPredicates.firstRunOf(MergedAnnotation::getAggregateIndex))
                        .filter(found -> !isShorthand(found)
                                || found.getAggregateIndex() <= nearest(method, RequestMapping.class))
                        .map(Annotated::route)
                        .toList();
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

    private static boolean isShorthand(MergedAnnotation<Route> found) {
        return !Collections.disjoint(found.getMetaTypes(), SHORTHANDS);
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

    /** A shorthand has all of its patterns among the aliases, since an annotation cannot hand on the first of a list. */
    private static Route route(MergedAnnotation<Route> found) {
        Route route = found.synthesize();
        if (route.aliases().length == 0 || !isShorthand(found)) {
            return route;
        }
        String[] patterns =
                Stream.of(route.aliases()).map(SpringSyntax::withinSegments).toArray(String[]::new);
        Map<String, Object> attributes = new HashMap<>(found.asMap());
        attributes.put("value", patterns[0]);
        attributes.put("pattern", patterns[0]);
        attributes.put("aliases", Arrays.copyOfRange(patterns, 1, patterns.length));
        return MergedAnnotation.of(Route.class.getClassLoader(), null, Route.class, attributes)
                .synthesize();
    }

    /** Whether the method has {@link GetRoute} or one of its kin, and so binds its parameters as Spring does. */
    public static boolean hasShorthand(Method method) {
        MergedAnnotations annotations = MergedAnnotations.from(method, SearchStrategy.TYPE_HIERARCHY);
        return SHORTHANDS.stream().anyMatch(annotations::isPresent);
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
                    || Stream.of(type.getInterfaces()).anyMatch(Annotated::mentionsRoute);
        } catch (IOException noClassFile) {
            return false;
        }
    }

    /** All that it declares with annotations. A subclass whose set equals that of its superclass adds nothing. */
    public static Set<Annotation> declarations(Class<?> type) {
        if (!mayDeclare(type)) {
            return Set.of();
        }
        return Stream.<Annotation>concat(
                        routes(type).values().stream().flatMap(List::stream),
                        Stream.of(Prefix.class, OnError.class, Group.class).flatMap(kind -> all(type, kind)))
                .collect(Collectors.toSet());
    }

    /** Whether it has a guard, for requests or for commands. */
    public static boolean hasGuard(Class<?> type) {
        return routes(type).values().stream()
                .flatMap(List::stream)
                .anyMatch(route -> route.middleware() != Middleware.NONE && route.middleware() != Middleware.AFTER);
    }

    /** The handlers that its {@link Prefix} and {@link OnError} name. */
    public static List<Reference> errorHandlers(Class<?> type) {
        return Stream.concat(
                        all(type, Prefix.class).map(Prefix::onError),
                        all(type, OnError.class).map(OnError::handler))
                .filter(handler -> !handler.method().isEmpty())
                .map(handler -> new Reference(
                        (handler.type() == void.class ? type : handler.type()).getName(), handler.method()))
                .toList();
    }

    private static <A extends Annotation> Stream<A> all(Class<?> type, Class<A> annotation) {
        return MergedAnnotations.from(type, SearchStrategy.TYPE_HIERARCHY).stream(annotation)
                .map(MergedAnnotation::synthesize);
    }
}
