package io.luminova.inspect;

import io.luminova.routing.OnError;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;

/** Luminova's annotations on a class, inherited and composed ones included. */
public final class Annotated {
    private Annotated() {}

    /** The methods that are routes, middleware, error routes or commands. */
    public static Map<Method, List<Route>> routes(Class<?> type) {
        if (isSpring(type)) {
            return Map.of();
        }
        try {
            return MethodIntrospector.selectMethods(type, (MethodIntrospector.MetadataLookup<List<Route>>) method -> {
                List<Route> routes = all(method, Route.class).toList();
                return routes.isEmpty() ? null : routes;
            });
        } catch (IllegalStateException | LinkageError mentionsMissingClass) {
            // If it has routes, the application's own start reports this.
            return Map.of();
        }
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

    /** Whether the class is one of Spring's own, which declare nothing for Luminova. */
    public static boolean isSpring(Class<?> type) {
        return type.getName().startsWith("org.springframework.");
    }

    private static <A extends Annotation> Stream<A> all(AnnotatedElement element, Class<A> annotation) {
        return MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY).stream(annotation)
                .map(MergedAnnotation::synthesize);
    }
}
