package io.luminova.integration.aot;

import io.luminova.routing.inspect.SpringClasses;
import io.luminova.validation.rule.value.BeanProperties;
import jakarta.validation.Constraint;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.web.bind.annotation.RequestBody;

/**
 * Registers for {@code ApplicationHints} what calling one method needs: the method, and the classes that are bound,
 * validated or written around it.
 */
final class TypeHints {
    private final BindingReflectionHintsRegistrar binding = new BindingReflectionHintsRegistrar();
    private final Set<Object> seen = new HashSet<>();
    private final ReflectionHints hints;
    private final Collection<Class<?>> beans;

    TypeHints(ReflectionHints hints, Collection<Class<?>> beans) {
        this.hints = hints;
        this.beans = beans;
    }

    static boolean isApplications(Class<?> type) {
        return BeanProperties.isBean(type)
                && !SpringClasses.contains(type)
                && !type.getName().startsWith("jakarta.");
    }

    void created(Class<?> type) {
        hints.registerType(type, MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
    }

    void handler(Class<?> owner, Method method) {
        declarations(owner, method);
        data(ResolvableType.forMethodReturnType(method, owner));
        for (int i = 0; i < method.getParameterCount(); i++) {
            Class<?> type = method.getParameterTypes()[i];
            if (type == Object.class
                    || beans.stream().noneMatch(type::isAssignableFrom)
                    || method.getParameters()[i].isAnnotationPresent(RequestBody.class)) {
                data(ResolvableType.forMethodParameter(method, i, owner));
            }
        }
    }

    /** Annotations are inherited from supertypes, and a proxy is called through its interface. */
    private void declarations(Class<?> type, Method method) {
        hints.registerType(type);
        for (Method declared : type.getDeclaredMethods()) {
            if (declared.getName().equals(method.getName())
                    && declared.getParameterCount() == method.getParameterCount()) {
                hints.registerMethod(declared, ExecutableMode.INVOKE);
                Stream.of(declared.getParameters()).forEach(this::constraints);
            }
        }
        supertypes(type).forEach(parent -> declarations(parent, method));
    }

    void data(Class<?> type) {
        data(ResolvableType.forClass(type));
    }

    private void data(ResolvableType type) {
        Class<?> raw = type.resolve();
        if (raw == null
                || !seen.add(
                        type.getType() instanceof Class<?>
                                ? raw
                                : List.of(raw, type.getType(), Arrays.asList(type.resolveGenerics())))) {
            return;
        }
        data(type.getComponentType());
        Stream.of(type.getGenerics()).forEach(this::data);
        if (raw.isEnum() || isApplications(raw)) {
            try {
                binding.registerReflectionHints(hints, raw);
                if (!raw.isEnum()) {
                    properties(raw);
                }
            } catch (NoClassDefFoundError | TypeNotPresentException optionalDependency) {
                // Nothing can be bound to a class that mentions an absent one.
            }
        }
    }

    /** Rules read fields and getters of any visibility, which binding does not. */
    private void properties(Class<?> type) {
        hints.registerType(type, MemberCategory.ACCESS_DECLARED_FIELDS);
        constraints(type);
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                constraints(field);
                data(ResolvableType.forField(field));
            }
        }
        for (Method getter : BeanProperties.gettersOf(type)) {
            hints.registerMethod(getter, ExecutableMode.INVOKE);
            constraints(getter);
            data(ResolvableType.forMethodReturnType(getter));
        }
        supertypes(type).forEach(this::data);
        Stream.ofNullable(type.getPermittedSubclasses()).flatMap(Stream::of).forEach(this::data);
    }

    private void constraints(AnnotatedElement element) {
        MergedAnnotations.from(element).stream(Constraint.class)
                .flatMap(constraint -> Stream.of(constraint.getClassArray("validatedBy")))
                .forEach(this::created);
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(TypeHints::isApplications);
    }
}
