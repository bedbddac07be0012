package io.luminova.web.result;

import io.luminova.routing.inspect.SpringClasses;
import io.luminova.web.result.BodyFormat.BodyType;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Runs Spring's own content negotiation for one body and stops before anything is written, so that {@code BodyFormats}
 * can remember the result.
 */
final class NegotiationProbe extends RequestResponseBodyMethodProcessor {
    private final Witness witness;
    private @Nullable BodyType body;

    private NegotiationProbe(ProcessorSettings settings, Witness witness) {
        super(List.copyOf(settings.converters()), settings.negotiation(), List.of(witness));
        this.witness = witness;
    }

    /** Null if Spring finds no format, or one of the application's own converters has a say in it. */
    static @Nullable BodyFormat choose(
            ProcessorSettings settings,
            Object value,
            MethodParameter returnType,
            ServletServerHttpRequest request,
            ServletServerHttpResponse response)
            throws IOException {
        NegotiationProbe probe = new NegotiationProbe(settings, new Witness());
        try {
            probe.writeWithMessageConverters(value, returnType, request, response);
        } catch (HttpMediaTypeNotAcceptableException | HttpMessageNotWritableException reportedByTheRealWrite) {
            return null;
        }
        return probe.chosen();
    }

    private @Nullable BodyFormat chosen() {
        BodyType type = body;
        MediaType mediaType = witness.mediaType;
        if (type == null || mediaType == null) {
            return null;
        }
        List<HttpMessageConverter<?>> unpredictable = messageConverters.stream()
                .filter(converter -> !SpringClasses.contains(converter.getClass()))
                .toList();
        return messageConverters.stream()
                .filter(converter -> type.isWrittenBy(converter, mediaType))
                .findFirst()
                .map(converter -> new BodyFormat(type, mediaType, converter, unpredictable))
                .filter(BodyFormat::stillHolds)
                .orElse(null);
    }

    @Override
    protected List<MediaType> getProducibleMediaTypes(
            HttpServletRequest request, Class<?> valueClass, @Nullable Type targetType) {
        if (targetType != null) {
            body = new BodyType(valueClass, targetType, getNestedTypeIfNeeded(ResolvableType.forType(targetType)));
        }
        return super.getProducibleMediaTypes(request, valueClass, targetType);
    }

    /** Advice is told the chosen media type, and by returning null prevents the write. */
    private static final class Witness implements ResponseBodyAdvice<Object> {
        private @Nullable MediaType mediaType;

        @Override
        public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) {
            return true;
        }

        @Override
        public @Nullable Object beforeBodyWrite(
                @Nullable Object body,
                MethodParameter returnType,
                MediaType selected,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            mediaType = selected;
            return null;
        }
    }
}
