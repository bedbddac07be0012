package io.luminova.integration.slice;

import io.luminova.routing.inspect.CodeReference;
import io.luminova.routing.inspect.SpringClasses;
import io.luminova.routing.inspect.SubtypeFinder;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Component;
import org.springframework.util.ReflectionUtils;

/**
 * A class that a test slice has left out, with the beans that it would bring. {@code WebSlice} decides by them whether
 * to add it.
 *
 * @param beans itself, and what it defines through {@code @Bean} and {@code @Import}
 */
record BeanSource(Class<?> type, List<Member> beans) {
    /** One of its beans, with a type that it may have. */
    record Member(String name, Class<?> type, boolean declared) {}

    static BeanSource of(String beanName, Class<?> type, SubtypeFinder subtypes) {
        Set<Member> beans = new LinkedHashSet<>();
        collect(new Member(beanName, type, true), beans, subtypes);
        return new BeanSource(type, List.copyOf(beans));
    }

    private static void collect(Member source, Set<Member> beans, SubtypeFinder subtypes) {
        if (SpringClasses.contains(source.type()) || !beans.add(source)) {
            return;
        }
        try {
            for (Method method : ReflectionUtils.getAllDeclaredMethods(source.type())) {
                Bean bean = AnnotatedElementUtils.findMergedAnnotation(method, Bean.class);
                if (bean != null) {
                    String[] names = bean.name().length == 0 ? new String[] {method.getName()} : bean.name();
                    for (Class<?> type : possibleTypes(method, subtypes)) {
                        Stream.of(names)
                                .forEach(name -> beans.add(new Member(name, type, type == method.getReturnType())));
                    }
                }
            }
            Stream.concat(
                            MergedAnnotations.from(source.type(), MergedAnnotations.SearchStrategy.SUPERCLASS).stream(
                                            Import.class)
                                    .flatMap(imports -> Stream.of(imports.getClassArray("value"))),
                            Stream.of(source.type().getDeclaredClasses())
                                    .filter(nested ->
                                            AnnotatedElementUtils.hasAnnotation(source.type(), Component.class)
                                                    && AnnotatedElementUtils.hasAnnotation(nested, Component.class)))
                    .forEach(other -> collect(new Member(other.getName(), other, true), beans, subtypes));
        } catch (IllegalStateException | TypeNotPresentException | LinkageError mentionsMissingClass) {
            // The class refers to a missing one, so Spring could not make its beans either and there is nothing to
            // keep.
        }
    }

    /** The declared type may hide a guard, so every subtype that the method may return counts too. */
    private static List<Class<?>> possibleTypes(Method factory, SubtypeFinder subtypes) {
        Class<?> declared = factory.getReturnType();
        List<Class<?>> types = new ArrayList<>(List.of(declared));
        if (!Modifier.isFinal(declared.getModifiers())) {
            types.addAll(subtypes.reachable(factory.getDeclaringClass(), declared));
        }
        return types;
    }

    WebRole role() {
        return beans.stream().map(bean -> WebRole.of(bean.type())).reduce(WebRole.NONE, WebRole::or);
    }

    /** The names of beans that may have a role which their declared type does not show. */
    Set<String> hiddenRoles() {
        return beans.stream()
                .filter(bean -> !bean.declared() && WebRole.of(bean.type()) != WebRole.NONE)
                .map(Member::name)
                .collect(Collectors.toSet());
    }

    boolean isNamedIn(Collection<CodeReference> references) {
        return beans.stream()
                .anyMatch(bean -> references.stream().anyMatch(reference -> reference.names(bean.name(), bean.type())));
    }
}
