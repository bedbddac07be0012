package io.luminova.validation.web;

import io.luminova.validation.Input;
import io.luminova.validation.Validate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.support.MissingServletRequestPartException;

/** Stands in for the {@link ValidateArgumentResolver}, so that an application without such a parameter never creates it. */
final class DeferredValidateResolver implements HandlerMethodArgumentResolver {
    private final SingletonSupplier<ValidateArgumentResolver> resolver;

    DeferredValidateResolver(ObjectProvider<ValidateArgumentResolver> resolver) {
        this.resolver = SingletonSupplier.of(resolver::getObject);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return (parameter.getParameterType() == Input.class || parameter.hasParameterAnnotation(Validate.class))
                && ValidatedParameter.isOne(parameter);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws MissingServletRequestPartException {
        return resolver.obtain().resolveArgument(parameter, model, request, binders);
    }
}
