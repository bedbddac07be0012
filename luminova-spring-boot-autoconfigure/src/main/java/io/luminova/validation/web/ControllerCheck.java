package io.luminova.validation.web;

import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.ConstraintDeclarationException;
import jakarta.validation.Validator;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.support.DefaultSessionAttributeStore;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.method.annotation.SessionAttributesHandler;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Finds at start-up what the class around a validated handler, its advice and its converters do to its validation. */
final class ControllerCheck {
    private final ApplicationContext context;
    private final SingletonSupplier<List<ControllerAdviceBean>> advice;
    private final ObjectProvider<InputBinder> binder;
    private final BodyAdviceBeans bodyAdvice;
    private final Set<Class<?>> searchedForBinders = new HashSet<>();
    private final Set<Class<?>> warnedOf = new HashSet<>();

    ControllerCheck(ApplicationContext context, ObjectProvider<InputBinder> binder) {
        this.binder = binder;
        this.bodyAdvice = new BodyAdviceBeans(context);
        this.context = context;
        this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
    }

    /** Says where the application's way to read a body cannot apply to a {@code @Validate} parameter. */
    void checkReading(ValidatedParameter parameter) {
        if (!MvcSettings.HAS_JACKSON_3) {
            throw ValidatedParameter.misdeclared(
                    parameter.parameter(),
                    "has @Validate, which reads input with Jackson 3. Add spring-boot-starter-jackson, or use @Valid");
        }
        ResolvableType type = parameter.isUntyped() ? ResolvableType.forClass(Map.class) : parameter.type();
        HttpMessageConverter<?> converter = binder.getObject().mvc().converterFor(type, MediaType.APPLICATION_JSON);
        if (converter != null && !(converter instanceof AbstractJacksonHttpMessageConverter)) {
            refuseJackson2(parameter);
            if (warnedOf.add(converter.getClass())) {
                HandlerWarnings.ofConverter(parameter, converter.getClass());
            }
        }
        if (parameter.part() == null && !parameter.parameter().hasParameterAnnotation(RequestBody.class)) {
            bodyAdvice
                    .forParameter(parameter)
                    .map(bean -> Objects.requireNonNull(bean.getBeanType()))
                    .filter(warnedOf::add)
                    .forEach(advice -> HandlerWarnings.ofAdvice(parameter, advice));
        }
    }

    /** Jackson 3 would pass over such an annotation, and fill the object with something else than its author meant. */
    private static void refuseJackson2(ValidatedParameter parameter) {
        for (ReachedClasses.Reached reached : ReachedClasses.of(parameter.type())) {
            Class<?> type = reached.type();
            Stream.of(List.of(type), reached.fields(), List.of(type.getDeclaredMethods()))
                    .<AnnotatedElement>flatMap(List::stream)
                    .flatMap(element -> Stream.of(element.getAnnotations()))
                    .map(Annotation::annotationType)
                    .filter(annotation -> annotation.getName().startsWith("com.fasterxml.jackson.databind.")
                            && !annotation.getSimpleName().equals("JsonSerialize"))
                    .findFirst()
                    .ifPresent(annotation -> {
                        throw ValidatedParameter.misdeclared(
                                parameter.parameter(),
                                "has @Validate, which reads with Jackson 3, and " + type.getName()
                                        + " has Jackson 2's @"
                                        + annotation.getSimpleName()
                                        + ". Use that of tools.jackson.databind.annotation, or @Valid @RequestBody");
                    });
        }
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

    /** Spring fills an object that the model holds already, where {@code @Validate} makes a new one. */
    void checkModel(ValidatedParameter parameter, Class<?> controller) {
        Class<?> type = parameter.type().toClass();
        String name = parameter.formName();
        if (new SessionAttributesHandler(controller, new DefaultSessionAttributeStore())
                .isHandlerSessionAttribute(name, type)) {
            if (parameter.comesBack()) {
                throw ValidatedParameter.misdeclared(
                        parameter.parameter(),
                        "has @Validate, which makes a new object, and that would replace the session's '" + name
                                + "'. Use @Valid, or take a class of its own for this form");
            }
            HandlerWarnings.ofModel(parameter, "@SessionAttributes");
        } else if (!type.isRecord()) {
            MethodIntrospector.selectMethods(controller, RequestMappingHandlerAdapter.MODEL_ATTRIBUTE_METHODS).stream()
                    .filter(method -> type.isAssignableFrom(method.getReturnType()))
                    .filter(method -> ModelFactory.getNameForReturnValue(null, new MethodParameter(method, -1))
                            .equals(name))
                    .forEach(method -> HandlerWarnings.ofModel(parameter, "the method " + method.getName()));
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
