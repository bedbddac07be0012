package io.luminova.validation.web;

import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.ConstraintDeclarationException;
import jakarta.validation.Validator;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;

/** Finds at start-up what the class around a validated handler does to its validation. */
final class ControllerCheck {
    private final ApplicationContext context;
    private final SingletonSupplier<List<ControllerAdviceBean>> advice;
    private final Set<Class<?>> searchedForBinders = new HashSet<>();

    ControllerCheck(ApplicationContext context) {
        this.context = context;
        this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
    }

    /** For a handler with an object that {@code @Validate} fills. */
    void warnOfBinders(Class<?> controller) {
        if (searchedForBinders.add(controller)) {
            HandlerWarnings.ofBinders(controller);
            for (ControllerAdviceBean each : advice.obtain()) {
                Class<?> type = each.getBeanType();
                if (type != null && each.isApplicableToBeanType(controller) && searchedForBinders.add(type)) {
                    HandlerWarnings.ofBinders(type);
                }
            }
        }
    }

    /** Jakarta lets no override add a constraint to a parameter, and would say so only with a 500 for each request. */
    void refuseConstraintsOnAnOverride(HandlerMethod handler) {
        Method method = handler.getMethod();
        boolean constrained = Stream.of(method.getParameters())
                .anyMatch(parameter -> parameter.isAnnotationPresent(Validate.class)
                        || parameter.getAnnotationsByType(Rules.class).length > 0);
        Validator validator = constrained && mayOverride(method, handler.getBeanType())
                ? context.getBeanProvider(Validator.class).getIfUnique()
                : null;
        try {
            if (validator != null) {
                validator.getConstraintsForClass(handler.getBeanType());
            }
        } catch (ConstraintDeclarationException e) {
            throw new IllegalStateException(
                    "The parameters of " + handler.getBeanType().getName() + "." + method.getName()
                            + " cannot be validated. Move @Validate, @Rules and other constraints to the method in the interface or base class.",
                    e);
        }
    }

    private static boolean mayOverride(Method method, Class<?> bean) {
        return Stream.concat(
                        Stream.ofNullable(method.getDeclaringClass().getSuperclass()),
                        ClassUtils.getAllInterfacesForClassAsSet(bean).stream())
                .flatMap(parent -> Stream.of(ReflectionUtils.getAllDeclaredMethods(parent)))
                .anyMatch(inherited -> inherited.getName().equals(method.getName()));
    }
}
