package io.luminova.validation.web;

import io.luminova.integration.inspect.SpringClasses;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.value.BeanProperties;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Compiles the rules on handler methods' parameters and on the types that they take, so that a mistake stops the start. */
public final class HandlerRulesCheck implements SmartInitializingSingleton {
    private final ApplicationContext context;
    private final RuleSets ruleSets;
    private final ObjectProvider<InputBinder> binder;
    private final DeferredValidateResolver resolver;
    private final ObjectProvider<RequestMappingHandlerMapping> mappings;
    private final ObjectProvider<HandlerMethodSource> sources;

    public HandlerRulesCheck(
            ApplicationContext context,
            RuleSets ruleSets,
            ObjectProvider<InputBinder> binder,
            ObjectProvider<ValidateArgumentResolver> resolver,
            ObjectProvider<RequestMappingHandlerMapping> mappings,
            ObjectProvider<HandlerMethodSource> sources) {
        this.context = context;
        this.ruleSets = ruleSets;
        this.binder = binder;
        this.resolver = new DeferredValidateResolver(resolver);
        this.mappings = mappings;
        this.sources = sources;
    }

    @Override
    public void afterSingletonsInstantiated() {
        List<HandlerMethod> handlers = new ArrayList<>();
        for (RequestMappingHandlerMapping mapping : mappings) {
            handlers.addAll(mapping.getHandlerMethods().values());
        }
        for (HandlerMethodSource source : sources) {
            handlers.addAll(source.handlerMethods());
        }
        Set<Object> seen = new HashSet<>();
        ControllerCheck controllers = null;
        for (HandlerMethod handler : handlers) {
            if (mayHaveRules(handler)) {
                controllers = controllers == null ? new ControllerCheck(context) : controllers;
                check(handler, controllers, seen);
            }
        }
    }

    /** False for Spring's own controllers, and where every parameter is a primitive or text with only Spring MVC's annotations. */
    private static boolean mayHaveRules(HandlerMethod handler) {
        if (SpringClasses.contains(handler.getBeanType())) {
            return false;
        }
        for (MethodParameter parameter : handler.getMethodParameters()) {
            if (parameter.getParameterType() != String.class
                    && !ClassUtils.isPrimitiveOrWrapper(parameter.getParameterType())) {
                return true;
            }
            for (Annotation annotation : parameter.getParameterAnnotations()) {
                if (!annotation.annotationType().getName().startsWith("org.springframework.web.bind.")) {
                    return true;
                }
            }
        }
        return false;
    }

    private void check(HandlerMethod handler, ControllerCheck controllers, Set<Object> seen) {
        controllers.refuseConstraintsOnAnOverride(handler);
        for (MethodParameter parameter : handler.getMethodParameters()) {
            resolver.verify(parameter);
            boolean bound = !resolver.supportsParameter(parameter)
                    && Stream.of(parameter.getParameterAnnotations())
                            .anyMatch(annotation ->
                                    ValidationAnnotationUtils.determineValidationHints(annotation) != null);
            check(ResolvableType.forMethodParameter(parameter), bound, seen);
        }
        if (handler.getMethodParameters().length > 0) {
            checkDeclarations(handler.getMethod().getDeclaringClass(), handler.getMethod());
        }
        for (MethodParameter parameter : handler.getMethodParameters()) {
            if (resolver.supportsParameter(parameter)
                    && !ValidateArgumentResolver.isUntyped(parameter.getParameterType())) {
                controllers.warnOfBinders(handler.getBeanType());
                Stream.concat(
                                Stream.ofNullable(parameter.getParameterAnnotation(Validate.class)),
                                Stream.of(parameter.getParameterType().getAnnotationsByType(Validate.class)))
                        .map(Validate::value)
                        .filter(name -> seen.add(List.of(name, ValidateArgumentResolver.typeOf(parameter))))
                        .forEach(name -> {
                            if (name.isEmpty()) {
                                HandlerWarnings.ofOwnRules(parameter, binder.getObject());
                            } else {
                                HandlerWarnings.ofSet(name, ruleSets.get(name), parameter, binder.getObject());
                            }
                        });
            }
        }
    }

    /** Jakarta wants parameter constraints on the topmost declaration, which may be an interface's. */
    private void checkDeclarations(Class<?> type, Method method) {
        Method declared = type == method.getDeclaringClass()
                ? method
                : ReflectionUtils.findMethod(type, method.getName(), method.getParameterTypes());
        if (declared != null) {
            ruleSets.verify(declared);
            Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                    .filter(BeanProperties::isBean)
                    .forEach(parent -> checkDeclarations(parent, method));
        }
    }

    private void check(ResolvableType type, boolean bound, Set<Object> seen) {
        Class<?> raw = type.resolve();
        if (raw == null || raw.isPrimitive() || !seen.add(List.of(raw, type.getType(), bound))) {
            return;
        }
        check(type.getComponentType(), bound, seen);
        for (ResolvableType argument : type.getGenerics()) {
            check(argument, bound, seen);
        }
        if (!isApplications(raw)) {
            return;
        }
        try {
            ruleSets.verify(raw);
            for (Class<?> owner = raw; owner != null && isApplications(owner); owner = owner.getSuperclass()) {
                for (Field field : owner.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        if (bound) {
                            HandlerWarnings.ofBound(field, binder.getObject());
                        }
                        check(ResolvableType.forField(field, raw), bound, seen);
                    }
                }
            }
            for (Class<?> permitted : Objects.requireNonNullElse(raw.getPermittedSubclasses(), new Class<?>[0])) {
                check(ResolvableType.forClass(permitted), bound, seen);
            }
        } catch (NoClassDefFoundError | TypeNotPresentException optionalDependency) {
            // A library's class that mentions an absent one cannot be validated either, so it hides no rule.
        }
    }

    private static boolean isApplications(Class<?> type) {
        return BeanProperties.isBean(type)
                && type != Input.class
                && !SpringClasses.contains(type)
                && !type.getName().startsWith("jakarta.");
    }
}
