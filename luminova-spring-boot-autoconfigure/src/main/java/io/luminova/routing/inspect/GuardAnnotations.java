package io.luminova.routing.inspect;

import io.luminova.routing.Guard;
import io.luminova.routing.Guarded;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Controller;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.service.annotation.HttpExchange;

/** Reads {@code @Guard} and {@code @Guarded} on a class at start-up, inherited and composed ones included. */
public final class GuardAnnotations {

    private GuardAnnotations() {}

    /**
     * Whether {@code @Guard} or {@code @Guarded} stands anywhere on the class or its supertypes. It must be quick,
     * since every bean is asked.
     *
     * @throws IllegalStateException if one does, and the class mentions a class that is missing
     */
    public static boolean areOn(@Nullable Class<?> type) {
        if (type == null || !RouteAnnotations.mayDeclare(type)) {
            return false;
        }
        try {
            if (standOn(type)) {
                return true;
            }
            for (Method method : ReflectionUtils.getDeclaredMethods(type)) {
                if (standOn(method)) {
                    return true;
                }
            }
        } catch (IllegalStateException | LinkageError e) {
            if (ClassFile.of(type).filter(GuardAnnotations::areMentionedIn).isPresent()) {
                throw new IllegalStateException("The guards of " + type.getName() + " cannot be read", e);
            }
        }
        for (Class<?> implemented : type.getInterfaces()) {
            if (areOn(implemented)) {
                return true;
            }
        }
        return areOn(type.getSuperclass());
    }

    /** Whether a class that is not loaded uses either. */
    public static boolean areMentionedIn(ClassFile file) {
        return file.mentions(Guard.class) || file.mentions(Guarded.class);
    }

    private static boolean standOn(AnnotatedElement element) {
        if (element.getDeclaredAnnotations().length == 0) {
            return false;
        }
        MergedAnnotations annotations = MergedAnnotations.from(element);
        return annotations.isPresent(Guarded.class) || annotations.isPresent(Guard.class);
    }

    /** The methods that are named guards, with their names. */
    public static Map<Method, String> guards(Class<?> type) {
        Map<Method, String> guards = new LinkedHashMap<>();
        for (Method method : areOn(type) ? declarations(type) : List.<Method>of()) {
            MergedAnnotations.from(method)
                    .get(Guard.class)
                    .getValue("value", String.class)
                    .ifPresent(name -> guards.put(BridgeMethodResolver.getMostSpecificMethod(method, type), name));
        }
        return guards;
    }

    /** The lists in the {@link Guarded} annotations of a class, inherited ones first. */
    public static List<List<String>> onClass(Class<?> type) {
        return hierarchy(type).flatMap(GuardAnnotations::lists).toList();
    }

    /** The same for each method that has any, by the method that the class really runs. */
    public static Map<Method, List<List<String>>> onMethods(Class<?> type) {
        Map<Method, List<List<String>>> found = new LinkedHashMap<>();
        for (Method method : declarations(type)) {
            lists(method)
                    .forEach(list -> found.computeIfAbsent(
                                    BridgeMethodResolver.getMostSpecificMethod(method, type),
                                    unused -> new ArrayList<>())
                            .add(list));
        }
        return found;
    }

    /** The methods that Spring's annotated mapping serves. */
    public static Set<Method> mappings(Class<?> type) {
        return !AnnotatedElementUtils.hasAnnotation(type, Controller.class)
                ? Set.of()
                : declarations(type).stream()
                        .filter(method -> AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class)
                                || AnnotatedElementUtils.hasAnnotation(method, HttpExchange.class))
                        .map(method -> BridgeMethodResolver.getMostSpecificMethod(method, type))
                        .collect(Collectors.toSet());
    }

    private static List<Method> declarations(Class<?> type) {
        return hierarchy(type)
                .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
                .filter(ReflectionUtils.USER_DECLARED_METHODS::matches)
                .toList();
    }

    private static Stream<Class<?>> hierarchy(Class<?> type) {
        Stream<Class<?>> inherited = Stream.concat(
                        Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(RouteAnnotations::mayDeclare)
                .flatMap(GuardAnnotations::hierarchy);
        return Stream.concat(inherited, Stream.of(type)).distinct();
    }

    /** In the order in which they are written, where Spring would put a direct annotation before a composed one. */
    private static Stream<List<String>> lists(AnnotatedElement element) {
        return MergedAnnotations.from(element).stream(Guarded.class)
                .sorted(Comparator.comparing(found -> places(element, found), Arrays::compare))
                .map(found -> List.of(found.getStringArray("value")));
    }

    private static int[] places(AnnotatedElement element, MergedAnnotation<Guarded> found) {
        List<Class<? extends Annotation>> way = found.getMetaTypes();
        return IntStream.range(0, way.size())
                .map(i -> Stream.of((i == 0 ? element : way.get(i - 1)).getDeclaredAnnotations())
                        .map(Annotation::annotationType)
                        .toList()
                        .indexOf(way.get(i)))
                .toArray();
    }
}
