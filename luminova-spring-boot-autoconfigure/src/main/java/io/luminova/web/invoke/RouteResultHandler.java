package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Status;
import io.luminova.routing.table.RouteDefinition;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;

/**
 * Stands first among the adapter's result handlers. It acts on a {@link Status}, makes the result the body on beans that
 * are no controllers, tells the {@link ResultListener} before a body is written, and leaves the work to Spring's own.
 */
final class RouteResultHandler implements HandlerMethodReturnValueHandler {
    private final RequestMappingHandlerAdapter adapter;

    private RouteResultHandler(RequestMappingHandlerAdapter adapter) {
        this.adapter = adapter;
    }

    static RouteResultHandler install(RequestMappingHandlerAdapter adapter) {
        List<HandlerMethodReturnValueHandler> handlers =
                new ArrayList<>(requireNonNull(adapter.getReturnValueHandlers()));
        for (HandlerMethodReturnValueHandler present : handlers) {
            if (present instanceof RouteResultHandler installed) {
                return installed;
            }
        }
        RouteResultHandler handler = new RouteResultHandler(adapter);
        handlers.add(0, handler);
        adapter.setReturnValueHandlers(handlers);
        return handler;
    }

    @Override
    public boolean supportsReturnType(MethodParameter returnType) {
        return true;
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter type, ModelAndViewContainer model, NativeWebRequest webRequest)
            throws Exception {
        HttpServletRequest request = requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
        Call call = Call.current(request);
        boolean forRoute = call == null || call.endpoint().definition().kind() == RouteDefinition.Kind.ROUTE;
        ResultListener listener = forRoute ? ResultListener.current(request) : null;
        if (call != null && type.getParameterType() == Status.class) {
            if (value == Status.ERROR) {
                throw new RoutingException(HttpStatus.NOT_FOUND.value());
            } else if (value == Status.SILENCE && listener != null) {
                listener.silenced();
            }
            model.setRequestHandled(true);
            return;
        }
        HandlerMethodReturnValueHandler delegate = select(
                requireNonNull(adapter.getReturnValueHandlers()),
                type,
                call != null && call.endpoint().returnsBody());
        if (listener != null
                && (delegate instanceof AbstractMessageConverterMethodProcessor
                        || value instanceof HttpEntity
                        || value instanceof HttpHeaders)) {
            HttpServletResponse response = requireNonNull(webRequest.getNativeResponse(HttpServletResponse.class));
            if (value instanceof ResponseEntity<?> entity) {
                response.setStatus(entity.getStatusCode().value());
            }
            listener.beforeWrite(response);
        }
        delegate.handleReturnValue(value, type, model, webRequest);
        ServletPathViews.complete(model, request);
    }

    /** The one of Spring's handlers that takes a result. With {@code body}, it is as if under {@code @ResponseBody}. */
    static HandlerMethodReturnValueHandler select(
            List<HandlerMethodReturnValueHandler> handlers, MethodParameter type, boolean body) {
        for (HandlerMethodReturnValueHandler handler : handlers) {
            if (!(handler instanceof RouteResultHandler)
                    && ((body && handler instanceof RequestResponseBodyMethodProcessor)
                            || handler.supportsReturnType(type))) {
                return handler;
            }
        }
        throw new IllegalArgumentException(
                "Unknown return value type: " + type.getParameterType().getName());
    }
}
