package io.luminova.slice;

import io.luminova.inspect.Annotated;
import io.luminova.inspect.Reference;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Component;
import org.springframework.util.ReflectionUtils;

/**
 * A class that brings beans into an application.
 *
 * @param beans itself, and what it defines through {@code @Bean} and {@code @Import}
 */
record Source(Class<?> type, List<Member> beans) {
    /** One of its beans, with the declared type. */
    record Member(String name, Class<?> type) {}

    static Source of(String beanName, Class<?> type) {
        Set<Member> beans = new LinkedHashSet<>();
        collect(new Member(beanName, type), beans);
        return new Source(type, List.copyOf(beans));
    }

    private static void collect(Member source, Set<Member> beans) {
        if (Annotated.isSpring(source.type()) || !beans.add(source)) {
            return;
        }
        try {
            for (Method method : ReflectionUtils.getAllDeclaredMethods(source.type())) {
                Bean bean = AnnotatedElementUtils.findMergedAnnotation(method, Bean.class);
                if (bean != null) {
                    String[] names = bean.name().length == 0 ? new String[] {method.getName()} : bean.name();
                    Stream.of(names).forEach(name -> beans.add(new Member(name, method.getReturnType())));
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
                    .forEach(other -> collect(new Member(other.getName(), other), beans));
        } catch (IllegalStateException | TypeNotPresentException | LinkageError mentionsMissingClass) {
            // Spring could not make its beans either.
        }
    }

    Role role() {
        return beans.stream().map(bean -> Role.of(bean.type())).reduce(Role.NONE, Role::or);
    }

    boolean isNamedIn(Collection<Reference> references) {
        return beans.stream()
                .anyMatch(bean -> references.stream().anyMatch(reference -> reference.names(bean.name(), bean.type())));
    }
}
