package io.luminova.validation.web;

import io.luminova.routing.inspect.SpringClasses;
import io.luminova.validation.Input;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.value.BeanProperties;
import jakarta.validation.Valid;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Goes through the application's classes that a handler's parameter is made of, for {@link HandlerRulesCheck}. */
final class ReachedClasses {
    /**
     * One class, as a parameter reaches it.
     *
     * @param unmarked the first field on the way that has no {@code @Valid}, or null if validation gets here
     */
    record Reached(
            Class<?> type, List<Field> fields, @Nullable Field unmarked) {
        boolean hasRules() {
            return type.getAnnotationsByType(Validate.class).length > 0
                    || fields.stream()
                            .anyMatch(field -> field.getAnnotationsByType(Rules.class).length > 0
                                    || has(field.getAnnotatedType(), Rules.class));
        }
    }

    private final Set<Object> seen = new HashSet<>();
    private final List<Reached> found = new ArrayList<>();

    private ReachedClasses() {}

    static List<Reached> of(ResolvableType type) {
        ReachedClasses classes = new ReachedClasses();
        classes.visit(type, null);
        return classes.found;
    }

    private void visit(ResolvableType type, @Nullable Field unmarked) {
        Class<?> raw = type.resolve();
        if (raw == null
                || raw.isPrimitive()
                || raw == String.class
                || !seen.add(Arrays.asList(raw, type.getType(), unmarked))) {
            return;
        }
        visit(type.getComponentType(), unmarked);
        for (ResolvableType argument : type.getGenerics()) {
            visit(argument, unmarked);
        }
        try {
            if (isApplications(raw)) {
                visitClass(raw, unmarked);
            }
        } catch (NoClassDefFoundError | TypeNotPresentException optionalDependency) {
            // A library's class that mentions an absent one cannot be validated either, so it hides no rule.
        }
    }

    private void visitClass(Class<?> type, @Nullable Field unmarked) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> owner = type; owner != null && isApplications(owner); owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    fields.add(field);
                }
            }
        }
        found.add(new Reached(type, fields, unmarked));
        for (Field field : fields) {
            if (!field.getType().isPrimitive() && field.getType() != String.class) {
                visit(ResolvableType.forField(field, type), unmarked != null || isCascaded(field) ? unmarked : field);
            }
        }
        for (Class<?> permitted : Objects.requireNonNullElse(type.getPermittedSubclasses(), new Class<?>[0])) {
            visit(ResolvableType.forClass(permitted), unmarked);
        }
    }

    private static boolean isCascaded(Field field) {
        Method getter =
                ReflectionUtils.findMethod(field.getDeclaringClass(), "get" + StringUtils.capitalize(field.getName()));
        return field.isAnnotationPresent(Valid.class)
                || has(field.getAnnotatedType(), Valid.class)
                || (getter != null
                        && (getter.isAnnotationPresent(Valid.class)
                                || has(getter.getAnnotatedReturnType(), Valid.class)));
    }

    private static boolean has(AnnotatedType type, Class<? extends Annotation> annotation) {
        return type.getAnnotationsByType(annotation).length > 0
                || (type instanceof AnnotatedParameterizedType generic
                        && Stream.of(generic.getAnnotatedActualTypeArguments())
                                .anyMatch(part -> has(part, annotation)));
    }

    private static boolean isApplications(Class<?> type) {
        return BeanProperties.isBean(type)
                && type != Input.class
                && !SpringClasses.contains(type)
                && !type.getName().startsWith("jakarta.");
    }
}
