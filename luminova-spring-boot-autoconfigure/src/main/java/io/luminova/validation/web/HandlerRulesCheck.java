package io.luminova.validation.web;

import io.luminova.routing.inspect.SpringClasses;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.value.BeanProperties;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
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
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Compiles the rules on handler methods' parameters and on the types that they take, so that a mistake stops the start. */
public final class HandlerRulesCheck implements SmartInitializingSingleton {
    private final ApplicationContext context;
    private final RuleSets ruleSets;
    private final ObjectProvider<InputBinder> binder;
    private final FormInterceptor forms;
    private final ObjectProvider<RequestMappingHandlerAdapter> adapters;
    private final ObjectProvider<RequestMappingHandlerMapping> mappings;
    private final ObjectProvider<HandlerMethodSource> sources;

    public HandlerRulesCheck(
            ApplicationContext context,
            RuleSets ruleSets,
            ObjectProvider<InputBinder> binder,
            FormInterceptor forms,
            ObjectProvider<RequestMappingHandlerAdapter> adapters,
            ObjectProvider<RequestMappingHandlerMapping> mappings,
            ObjectProvider<HandlerMethodSource> sources) {
        this.context = context;
        this.ruleSets = ruleSets;
        this.binder = binder;
        this.forms = forms;
        this.adapters = adapters;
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
                controllers = controllers == null ? new ControllerCheck(context, binder) : controllers;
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
        checkDeclarations(handler.getMethod().getDeclaringClass(), handler.getMethod());
        for (MethodParameter parameter : handler.getMethodParameters()) {
            FormCheck.check(parameter, handler);
            if (Precognition.isLive(parameter)) {
                forms.expectLiveRequests();
            }
            ValidatedParameter read = ValidatedParameter.isOne(parameter) ? ValidatedParameter.of(parameter) : null;
            boolean bound = read == null
                    && Stream.of(parameter.getParameterAnnotations())
                            .anyMatch(annotation ->
                                    ValidationAnnotationUtils.determineValidationHints(annotation) != null);
            if (read != null) {
                controllers.checkReading(read);
            }
            if (seen.add(
                    List.of(parameter.getGenericParameterType(), parameter.getParameterType(), bound, read != null))) {
                ReachedClasses.of(ResolvableType.forMethodParameter(parameter))
                        .forEach(reached -> checkClass(reached, bound, read != null, seen));
            }
            if (read != null && !read.isUntyped()) {
                controllers.warnOfBinders(handler.getBeanType());
                controllers.checkModel(read, handler.getBeanType());
                binder.getObject().forms().declare(read);
                checkFields(read, seen);
            }
        }
    }

    /**
     * @param bound whether Spring binds and validates the parameter
     * @param read whether {@code @Validate} does
     */
    private void checkClass(ReachedClasses.Reached reached, boolean bound, boolean read, Set<Object> seen) {
        try {
            ruleSets.verify(reached.type());
            FormCheck.check(reached.type());
        } catch (NoClassDefFoundError | TypeNotPresentException optionalDependency) {
            // As for its fields: such a class cannot be validated either.
            return;
        }
        Field unmarked = reached.unmarked();
        if (!(bound || read) || !reached.hasRules()) {
            return;
        }
        if (unmarked != null && seen.add(unmarked)) {
            HandlerWarnings.ofUnreached(unmarked, reached.type());
        }
        if (bound && seen.add(reached.type())) {
            adapters.forEach(BinderValidatorPostProcessor::scope);
            reached.fields().forEach(field -> HandlerWarnings.ofBound(field, binder.getObject()));
        }
    }

    private void checkFields(ValidatedParameter parameter, Set<Object> seen) {
        Stream.concat(
                        Stream.of(parameter.setName()),
                        Stream.of(parameter.type().toClass().getAnnotationsByType(Validate.class))
                                .map(Validate::value))
                .filter(name -> seen.add(List.of(name, parameter.type())))
                .forEach(name -> {
                    if (name.isEmpty()) {
                        HandlerWarnings.ofOwnRules(parameter, binder.getObject());
                    } else {
                        HandlerWarnings.ofSet(name, parameter, binder.getObject());
                    }
                });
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
}
