package io.luminova.web.result;

import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * The media type and the converter that Spring has chosen for one kind of body, as {@code BodyFormats} remembers them.
 *
 * @param unpredictable the application's own converters, none of which offered to write it
 */
record BodyFormat(
        BodyType body,
        MediaType mediaType,
        HttpMessageConverter<?> converter,
        List<HttpMessageConverter<?>> unpredictable) {

    /** The type of a body, in the form that each of the three kinds of converter asks for. */
    record BodyType(Class<?> valueClass, Type declared, ResolvableType resolved) {
        boolean isWrittenBy(HttpMessageConverter<?> converter, @Nullable MediaType mediaType) {
            if (converter instanceof GenericHttpMessageConverter<?> generic) {
                return generic.canWrite(declared, valueClass, mediaType);
            }
            return converter instanceof SmartHttpMessageConverter<?> smart
                    ? smart.canWrite(resolved, valueClass, mediaType)
                    : converter.canWrite(valueClass, mediaType);
        }
    }

    /** False if one of the application's own converters offers to write the body in this request. */
    boolean stillHolds() {
        for (HttpMessageConverter<?> own : unpredictable) {
            if (body.isWrittenBy(own, null) || body.isWrittenBy(own, mediaType)) {
                return false;
            }
        }
        return true;
    }

    @SuppressWarnings("unchecked") // The converter has said that it writes this type.
    void write(
            Object value,
            MethodParameter returnType,
            ResponseBodyAdvice<Object> advice,
            ServerHttpRequest request,
            ServerHttpResponse response)
            throws IOException {
        HttpMessageConverter<Object> writer = (HttpMessageConverter<Object>) converter;
        Class<? extends HttpMessageConverter<?>> kind = (Class<? extends HttpMessageConverter<?>>) converter.getClass();
        Object sent = value instanceof CharSequence ? value.toString() : value;
        Object advised = advice.beforeBodyWrite(sent, returnType, mediaType, kind, request, response);
        if (advised == null) {
            return;
        }
        if (writer instanceof GenericHttpMessageConverter<Object> generic) {
            generic.write(advised, body.declared(), mediaType, response);
        } else if (writer instanceof SmartHttpMessageConverter<Object> smart) {
            smart.write(
                    advised,
                    body.resolved(),
                    mediaType,
                    response,
                    advice.determineWriteHints(advised, returnType, mediaType, kind));
        } else {
            writer.write(advised, mediaType, response);
        }
    }
}
