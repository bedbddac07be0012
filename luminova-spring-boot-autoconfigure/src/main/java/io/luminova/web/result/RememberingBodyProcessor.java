package io.luminova.web.result;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;

/**
 * Takes the place of Spring's handler of {@code @ResponseBody} for routes, and writes through {@code BodyFormats} where
 * it can.
 */
record RememberingBodyProcessor(HandlerMethodReturnValueHandler spring, BodyFormats formats)
        implements HandlerMethodReturnValueHandler {

    @Override
    public boolean supportsReturnType(MethodParameter type) {
        return spring.supportsReturnType(type);
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter type, ModelAndViewContainer model, NativeWebRequest request)
            throws Exception {
        model.setRequestHandled(true);
        if (!formats.write(
                value,
                type,
                new ServletServerHttpRequest(requireNonNull(request.getNativeRequest(HttpServletRequest.class))),
                new ServletServerHttpResponse(requireNonNull(request.getNativeResponse(HttpServletResponse.class))))) {
            spring.handleReturnValue(value, type, model, request);
        }
    }
}
