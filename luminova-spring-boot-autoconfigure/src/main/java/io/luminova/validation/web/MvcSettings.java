package io.luminova.validation.web;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.http.MediaType;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;

/**
 * What Spring MVC reads, converts and validates a handler's argument with, taken from its handler adapter. {@code @Validate}
 * uses the same, so that the application sets them up once.
 *
 * @param advice all of the application's advice, as one. Its {@code supports} must not be called.
 */
record MvcSettings(
        List<HttpMessageConverter<?>> converters,
        RequestBodyAdvice advice,
        ConversionService formatters,
        org.springframework.validation.@Nullable Validator validator) {

    static final boolean HAS_JACKSON_3 =
            ClassUtils.isPresent("tools.jackson.databind.json.JsonMapper", MvcSettings.class.getClassLoader());

    private static final String SPRINGS_ADAPTER = "requestMappingHandlerAdapter";

    /** Spring's defaults stand in where there is no adapter. */
    static MvcSettings of(ApplicationContext context) {
        RequestMappingHandlerAdapter adapter = context.containsBean(SPRINGS_ADAPTER)
                ? context.getBean(SPRINGS_ADAPTER, RequestMappingHandlerAdapter.class)
                : context.getBeanProvider(RequestMappingHandlerAdapter.class)
                        .orderedStream()
                        .findFirst()
                        .orElse(null);
        List<HandlerMethodArgumentResolver> resolvers = adapter == null ? null : adapter.getArgumentResolvers();
        RequestResponseBodyMethodProcessor bodies = Objects.requireNonNullElse(resolvers, List.of()).stream()
                .filter(RequestResponseBodyMethodProcessor.class::isInstance)
                .map(RequestResponseBodyMethodProcessor.class::cast)
                .findFirst()
                .orElseGet(() -> new RequestResponseBodyMethodProcessor(List.of(new ByteArrayHttpMessageConverter())));
        ConfigurableWebBindingInitializer binding =
                adapter != null && adapter.getWebBindingInitializer() instanceof ConfigurableWebBindingInitializer own
                        ? own
                        : new ConfigurableWebBindingInitializer();
        return new MvcSettings(
                adapter == null ? List.of() : adapter.getMessageConverters(),
                adviceOf(bodies),
                Objects.requireNonNullElseGet(binding.getConversionService(), DefaultFormattingConversionService::new),
                BinderValidatorPostProcessor.unscoped(binding.getValidator()));
    }

    /** No API tells the advice that was set on the adapter. */
    private static RequestBodyAdvice adviceOf(RequestResponseBodyMethodProcessor bodies) {
        Field field = ReflectionUtils.findField(bodies.getClass(), "advice");
        if (field != null
                && field.trySetAccessible()
                && ReflectionUtils.getField(field, bodies) instanceof RequestBodyAdvice advice) {
            return advice;
        }
        throw new IllegalStateException(
                "This release of Spring does not tell @Validate the application's RequestBodyAdvice");
    }

    /** The converter that Spring would read this type with, or null. */
    @Nullable
    HttpMessageConverter<?> converterFor(ResolvableType type, MediaType media) {
        for (HttpMessageConverter<?> converter : converters) {
            boolean reads = converter instanceof GenericHttpMessageConverter<?> generic
                    ? generic.canRead(type.getType(), null, media)
                    : converter instanceof SmartHttpMessageConverter<?> smart
                            ? smart.canRead(type, media)
                            : converter.canRead(type.toClass(), media);
            if (reads) {
                return converter;
            }
        }
        return null;
    }
}
