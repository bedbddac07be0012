package io.luminova.validation.web;

import io.luminova.validation.Validate;
import io.luminova.validation.bridge.CheckedArguments;
import io.luminova.validation.bridge.ValidationScope;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import jakarta.validation.executable.ExecutableValidator;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.MethodDescriptor;
import jakarta.validation.metadata.ParameterDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The Jakarta validator as Spring MVC's method validation gets it. It validates a handler's arguments in a {@link
 * ValidationScope}, and not at all if their only constraints have run while they were read from the request.
 */
final class ScopedMethodValidator implements Validator, ExecutableValidator {
    private final Validator usual;
    private final Map<HandlerKey, Map<Integer, String>> onlyRuleSets = new ConcurrentHashMap<>();

    private record HandlerKey(Class<?> bean, Method method) {}

    ScopedMethodValidator(Validator usual) {
        this.usual = usual;
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateParameters(
            T bean, Method method, Object[] arguments, Class<?>... groups) {
        Map<Integer, String> ruleSets =
                onlyRuleSets.computeIfAbsent(new HandlerKey(bean.getClass(), method), this::ruleSetsOf);
        if (!ruleSets.isEmpty() && CheckedArguments.takeAll(arguments, ruleSets)) {
            return Set.of();
        }
        return ValidationScope.run(
                null,
                () -> usual.forExecutables().validateParameters(bean, method, arguments, groups),
                found -> !found.isEmpty());
    }

    /** By the position of their parameters. Empty if the arguments have any other constraint. */
    private Map<Integer, String> ruleSetsOf(HandlerKey handler) {
        MethodDescriptor method = usual.getConstraintsForClass(handler.bean())
                .getConstraintsForMethod(
                        handler.method().getName(), handler.method().getParameterTypes());
        if (method == null || method.getCrossParameterDescriptor().hasConstraints()) {
            return Map.of();
        }
        Map<Integer, String> ruleSets = new HashMap<>();
        for (ParameterDescriptor parameter : method.getParameterDescriptors()) {
            if (parameter.isCascaded()
                    || !parameter.getConstrainedContainerElementTypes().isEmpty()) {
                return Map.of();
            }
            for (ConstraintDescriptor<?> constraint : parameter.getConstraintDescriptors()) {
                if (!(constraint.getAnnotation() instanceof Validate validate)
                        || ruleSets.put(parameter.getIndex(), validate.value()) != null) {
                    return Map.of();
                }
            }
        }
        return ruleSets;
    }

    @Override
    public ExecutableValidator forExecutables() {
        return this;
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateReturnValue(
            T bean, Method method, Object value, Class<?>... groups) {
        return usual.forExecutables().validateReturnValue(bean, method, value, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateConstructorParameters(
            Constructor<? extends T> constructor, Object[] arguments, Class<?>... groups) {
        return usual.forExecutables().validateConstructorParameters(constructor, arguments, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateConstructorReturnValue(
            Constructor<? extends T> constructor, T created, Class<?>... groups) {
        return usual.forExecutables().validateConstructorReturnValue(constructor, created, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validate(T object, Class<?>... groups) {
        return usual.validate(object, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateProperty(T object, String property, Class<?>... groups) {
        return usual.validateProperty(object, property, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateValue(
            Class<T> type, String property, Object value, Class<?>... groups) {
        return usual.validateValue(type, property, value, groups);
    }

    @Override
    public BeanDescriptor getConstraintsForClass(Class<?> type) {
        return usual.getConstraintsForClass(type);
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        return usual.unwrap(type);
    }
}
