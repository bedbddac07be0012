package io.luminova.web.result;

import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * The converters, advice and negotiation of one of Spring's body processors, read from its private fields so that
 * {@code BodyFormats} can write as it would.
 *
 * @param converters the processor's own list, which the application may still change
 * @param advice all of the application's advice, as one. Its {@code supports} must not be called.
 */
record ProcessorSettings(
        List<HttpMessageConverter<?>> converters,
        ContentNegotiationManager negotiation,
        ResponseBodyAdvice<Object> advice) {

    /** No API tells the advice that was set on the adapter. Null if this release of Spring keeps it in other fields. */
    @SuppressWarnings("unchecked") // As the processor declares them.
    static @Nullable ProcessorSettings of(AbstractMessageConverterMethodProcessor processor) {
        return read(processor, "messageConverters") instanceof List<?> converters
                        && read(processor, "contentNegotiationManager") instanceof ContentNegotiationManager negotiation
                        && read(processor, "advice") instanceof ResponseBodyAdvice<?> advice
                ? new ProcessorSettings(
                        (List<HttpMessageConverter<?>>) converters, negotiation, (ResponseBodyAdvice<Object>) advice)
                : null;
    }

    private static @Nullable Object read(Object processor, String name) {
        Field field = ReflectionUtils.findField(processor.getClass(), name);
        return field != null && field.trySetAccessible() ? ReflectionUtils.getField(field, processor) : null;
    }
}
