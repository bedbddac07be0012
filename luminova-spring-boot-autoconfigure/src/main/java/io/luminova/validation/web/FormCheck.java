package io.luminova.validation.web;

import io.luminova.validation.Validate;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.web.method.HandlerMethod;

/** Stops the start where {@code @Validate}'s {@code view} or {@code live} could not keep its promise. */
final class FormCheck {
    /** These run when the method is called, and a request for live validation never calls it. */
    private static final Set<String> METHOD_SECURITY = Set.of(
            "org.springframework.security.access.prepost.PreAuthorize",
            "org.springframework.security.access.prepost.PostAuthorize",
            "org.springframework.security.access.annotation.Secured",
            "jakarta.annotation.security.RolesAllowed",
            "jakarta.annotation.security.DenyAll");

    private FormCheck() {}

    static void check(MethodParameter parameter, HandlerMethod handler) {
        Validate validate = parameter.getParameterAnnotation(Validate.class);
        if (validate == null || !hasAnswer(validate)) {
            return;
        }
        if (!ValidatedParameter.isOne(parameter)) {
            throw ValidatedParameter.misdeclared(
                    parameter, "is filled by Spring, so its @Validate can have neither view nor live");
        }
        if (validate.view().matches("(redirect|forward):.*")) {
            throw ValidatedParameter.misdeclared(
                    parameter, "must name the view of its form, since the errors would not survive " + validate.view());
        }
        List<Class<?>> annotations = Stream.<AnnotatedElement>of(handler.getMethod(), handler.getBeanType())
                .flatMap(element -> MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY).stream())
                .<Class<?>>map(MergedAnnotation::getType)
                .toList();
        for (Class<?> annotation : validate.live() ? annotations : List.<Class<?>>of()) {
            if (METHOD_SECURITY.contains(annotation.getName())) {
                throw ValidatedParameter.misdeclared(
                        parameter,
                        "is live, and live validation would pass by @" + annotation.getSimpleName()
                                + ", since it never calls the method. Protect the route with @Guarded or a rule for its URL instead");
            }
        }
    }

    static void check(Class<?> type) {
        if (Stream.of(type.getAnnotationsByType(Validate.class)).anyMatch(FormCheck::hasAnswer)) {
            throw new IllegalStateException("The @Validate on " + type.getName()
                    + " has view or live, which apply only to a handler's parameter. Move them there.");
        }
    }

    private static boolean hasAnswer(Validate validate) {
        return validate.live() || !validate.view().isEmpty();
    }
}
