package io.luminova.web.result;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.HttpEntityMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Stands in for Spring's handler of {@code ResponseEntity}, whose code still deals with status and headers. */
final class RememberingEntityProcessor extends HttpEntityMethodProcessor {
    private final HandlerMethodReturnValueHandler spring;
    private final BodyFormats formats;

    RememberingEntityProcessor(HandlerMethodReturnValueHandler spring, ProcessorSettings settings) {
        super(settings.converters(), settings.negotiation(), List.of(new AllAdvice(settings.advice())));
        this.spring = spring;
        this.formats = new BodyFormats(settings);
    }

    /** Only Spring's instance has the application's interceptors and views for problems. */
    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter type, ModelAndViewContainer model, NativeWebRequest request)
            throws Exception {
        if (value instanceof HttpEntity<?> entity
                && !(entity.getBody() instanceof ProblemDetail || value instanceof ErrorResponse)) {
            super.handleReturnValue(value, type, model, request);
        } else {
            spring.handleReturnValue(value, type, model, request);
        }
    }

    @Override
    protected <T> void writeWithMessageConverters(
            @Nullable T body,
            MethodParameter type,
            ServletServerHttpRequest request,
            ServletServerHttpResponse response)
            throws IOException, HttpMediaTypeNotAcceptableException {
        if (!formats.write(body, type, request, response)) {
            super.writeWithMessageConverters(body, type, request, response);
        }
    }

    private record AllAdvice(ResponseBodyAdvice<Object> chain) implements ResponseBodyAdvice<Object> {
        @Override
        public boolean supports(MethodParameter type, Class<? extends HttpMessageConverter<?>> converter) {
            return true;
        }

        @Override
        public @Nullable Object beforeBodyWrite(
                @Nullable Object body,
                MethodParameter type,
                MediaType selected,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            return chain.beforeBodyWrite(body, type, selected, converter, request, response);
        }

        @Override
        public @Nullable Map<String, Object> determineWriteHints(
                @Nullable Object body,
                MethodParameter type,
                MediaType selected,
                Class<? extends HttpMessageConverter<?>> converter) {
            return chain.determineWriteHints(body, type, selected, converter);
        }
    }
}
