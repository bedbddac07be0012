package io.luminova.validation.web;

import io.luminova.validation.Validate;
import io.luminova.validation.bridge.CheckedArguments;
import io.luminova.validation.bridge.CheckedArguments.RuleSetUse;
import io.luminova.validation.bridge.RuleFailure;
import io.luminova.validation.bridge.ValidationScope;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import jakarta.validation.executable.ExecutableValidator;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.MethodDescriptor;
import jakarta.validation.metadata.ParameterDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.springframework.core.MethodParameter;

/**
 * The Jakarta validator as Spring MVC's method validation gets it. It validates a handler's arguments in a {@link
 * ValidationScope}, and not at all if their only constraints have run while they were read from the request.
 */
final class ScopedMethodValidator implements Validator, ExecutableValidator {
    private final Validator usual;
    private final Map<HandlerKey, List<RuleSetUse>> onlyRuleSets = new ConcurrentHashMap<>();

    private record HandlerKey(Class<?> bean, Method method) {}

    ScopedMethodValidator(Validator usual) {
        this.usual = usual;
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateParameters(
            T bean, Method method, Object[] arguments, Class<?>... groups) {
        HandlerKey handler = new HandlerKey(bean.getClass(), method);
        List<RuleSetUse> known = onlyRuleSets.get(handler);
        List<RuleSetUse> ruleSets = known != null ? known : onlyRuleSets.computeIfAbsent(handler, this::ruleSetsOf);
        if (!ruleSets.isEmpty() && CheckedArguments.takeAll(arguments, ruleSets)) {
            return Set.of();
        }
        Set<ConstraintViolation<T>> found = ValidationScope.run(
                null,
                () -> usual.forExecutables().validateParameters(bean, method, arguments, groups),
                violations -> !violations.isEmpty());
        return found.isEmpty()
                ? found
                : found.stream()
                        .filter(violation -> !isJudged(violation, method))
                        .collect(Collectors.toSet());
    }

    /** Under {@code @Validate List<@Valid Row>}, the rules of the rows have run, and knew then what was sent. */
    private static boolean isJudged(ConstraintViolation<?> violation, Method method) {
        boolean read = false;
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.getKind() == ElementKind.PARAMETER) {
                read = ValidatedParameter.isOne(new MethodParameter(
                        method, node.as(Path.ParameterNode.class).getParameterIndex()));
            } else if (read && node.getKind() == ElementKind.PROPERTY) {
                return RuleFailure.of(violation) != null;
            }
        }
        return false;
    }

    /** Empty if the arguments have any other constraint. */
    private List<RuleSetUse> ruleSetsOf(HandlerKey handler) {
        MethodDescriptor method = usual.getConstraintsForClass(handler.bean())
                .getConstraintsForMethod(
                        handler.method().getName(), handler.method().getParameterTypes());
        if (method == null || method.getCrossParameterDescriptor().hasConstraints()) {
            return List.of();
        }
        List<RuleSetUse> ruleSets = new ArrayList<>();
        for (ParameterDescriptor parameter : method.getParameterDescriptors()) {
            if (parameter.isCascaded()
                    || !parameter.getConstrainedContainerElementTypes().isEmpty()) {
                return List.of();
            }
            for (ConstraintDescriptor<?> constraint : parameter.getConstraintDescriptors()) {
                if (!(constraint.getAnnotation() instanceof Validate validate)) {
                    return List.of();
                }
                ruleSets.add(new RuleSetUse(parameter.getIndex(), validate.value()));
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
