package io.luminova.validation.web;

import io.luminova.validation.Input;
import io.luminova.validation.Validate;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.rule.value.BeanProperties;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.SessionAttribute;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.servlet.HandlerMapping;

/**
 * What is the same for every request to one {@link Validate} parameter. {@link ValidateArgumentResolver} keeps one for each.
 *
 * @param setName empty if it names none, as is the view
 * @param type with the type variables of a generic base class as the controller fills them
 * @param part the part of a multipart request that holds the input, or null for the request itself
 * @param formName what the model calls the input
 * @param live whether any parameter of its method is live
 */
record ValidatedParameter(
        MethodParameter parameter,
        String setName,
        String view,
        ResolvableType type,
        List<Class<?>> groups,
        @Nullable RequestPart part,
        String formName,
        boolean followedByErrors,
        boolean live) {

    // With one of these, Spring supplies the value, and its method validation applies the rule set.
    private static final List<Class<? extends Annotation>> OTHER_SOURCES = List.of(
            RequestParam.class,
            RequestHeader.class,
            PathVariable.class,
            MatrixVariable.class,
            CookieValue.class,
            RequestAttribute.class,
            SessionAttribute.class);

    /** Whether the parameter is for {@link ValidateArgumentResolver} to fill. */
    static boolean isOne(MethodParameter parameter) {
        Validate validate = parameter.getParameterAnnotation(Validate.class);
        if (validate == null || parameter.getParameterType() == Input.class) {
            return parameter.getParameterType() == Input.class;
        }
        // So does it for a part with a named set.
        return OTHER_SOURCES.stream().noneMatch(parameter::hasParameterAnnotation)
                && (validate.value().isEmpty() || !parameter.hasParameterAnnotation(RequestPart.class));
    }

    /** Throws IllegalStateException if the parameter could not be filled. */
    static ValidatedParameter of(MethodParameter parameter) {
        Validate validate = parameter.getParameterAnnotation(Validate.class);
        ResolvableType type = ResolvableType.forType(
                GenericTypeResolver.resolveType(parameter.getGenericParameterType(), parameter.getContainingClass()));
        boolean untyped = isUntyped(type.toClass());
        if (validate == null || (untyped && validate.value().isEmpty())) {
            throw misdeclared(parameter, "needs the name of a rule set, as in @Validate(\"post\")");
        }
        if (!untyped && !BeanProperties.isBean(rowOf(type).toClass())) {
            throw misdeclared(
                    parameter,
                    "has @Validate, so it must be an Input, a Map, a class of the application or a list of those objects");
        }
        Class<?>[] types = parameter.getExecutable().getParameterTypes();
        int next = parameter.getParameterIndex() + 1;
        boolean followedByErrors = next < types.length && Errors.class.isAssignableFrom(types[next]);
        return new ValidatedParameter(
                parameter,
                validate.value(),
                validate.view(),
                type,
                groupsOf(parameter, validate),
                parameter.getParameterAnnotation(RequestPart.class),
                untyped ? validate.value() : ModelFactory.getNameForParameter(parameter),
                followedByErrors,
                siblingsOf(parameter).anyMatch(Precognition::isLive));
    }

    /** Each parameter of the method, with the annotations that it inherits. */
    private static Stream<MethodParameter> siblingsOf(MethodParameter parameter) {
        return Stream.of(new AnnotatedMethod(Objects.requireNonNull(parameter.getMethod())).getMethodParameters());
    }

    private static boolean isUntyped(Class<?> type) {
        return type == Input.class || type == Map.class;
    }

    private static ResolvableType rowOf(ResolvableType type) {
        return isList(type.toClass()) ? FieldPaths.elementOf(type) : type;
    }

    private static boolean isList(Class<?> type) {
        return type.isArray() || (Collection.class.isAssignableFrom(type) && !BeanProperties.isBean(type));
    }

    private static List<Class<?>> groupsOf(MethodParameter parameter, Validate validate) {
        Set<Class<?>> groups = new LinkedHashSet<>(List.of(validate.groups()));
        MergedAnnotation<Validated> springs =
                MergedAnnotations.from(parameter.getParameterAnnotations()).get(Validated.class);
        if (springs.isPresent()) {
            Collections.addAll(groups, springs.getClassArray(MergedAnnotation.VALUE));
        }
        return List.copyOf(groups);
    }

    /** Whether it is an {@link Input} or a map. */
    boolean isUntyped() {
        return isUntyped(type.toClass());
    }

    /** Whether the input is a list of objects. */
    boolean isList() {
        return isList(type.toClass());
    }

    /** The parameter's class, or that of its rows. */
    Class<?> objectType() {
        return rowOf(type).toClass();
    }

    /** Whether a page can show the input again. */
    boolean comesBack() {
        return followedByErrors || !view.isEmpty();
    }

    /** False for a guard and for a {@code @ModelAttribute} method, which run before the handler. */
    boolean isOfHandler(HttpServletRequest request) {
        return !(request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler)
                || Stream.of(handler.getMethodParameters())
                        .anyMatch(own -> own.getExecutable().equals(parameter.getExecutable()));
    }

    /** Whether no later parameter of the method is read and validated. */
    boolean isLast() {
        return siblingsOf(parameter).skip(parameter.getParameterIndex() + 1L).noneMatch(ValidatedParameter::isOne);
    }

    /** The class and method that it belongs to. */
    String place() {
        return placeOf(parameter);
    }

    private static String placeOf(MethodParameter parameter) {
        return parameter.getDeclaringClass().getName() + "."
                + parameter.getExecutable().getName();
    }

    static IllegalStateException misdeclared(MethodParameter parameter, String problem) {
        return new IllegalStateException("Parameter '"
                + parameter.getParameter().getName() + "' of " + placeOf(parameter) + " " + problem + ".");
    }
}
