package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Status;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.web.result.ResultHandlerChoices;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatus;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.AsyncHandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Stands first among the adapter's result handlers. It acts on a {@link Status}, makes the result the body on beans that
 * are no controllers, tells the {@link ResultListener} of the result, and leaves the writing to the other handlers.
 */
final class RouteResultHandler implements AsyncHandlerMethodReturnValueHandler {
    private final RequestMappingHandlerAdapter adapter;
    private volatile ResultHandlerChoices choices;

    private RouteResultHandler(RequestMappingHandlerAdapter adapter, List<HandlerMethodReturnValueHandler> others) {
        this.adapter = adapter;
        this.choices = new ResultHandlerChoices(others, this);
    }

    static RouteResultHandler install(RequestMappingHandlerAdapter adapter) {
        List<HandlerMethodReturnValueHandler> handlers =
                new ArrayList<>(requireNonNull(adapter.getReturnValueHandlers()));
        for (HandlerMethodReturnValueHandler present : handlers) {
            if (present instanceof RouteResultHandler installed) {
                return installed;
            }
        }
        RouteResultHandler handler = new RouteResultHandler(adapter, handlers);
        handlers.add(0, handler);
        adapter.setReturnValueHandlers(handlers);
        return handler;
    }

    @Override
    public boolean supportsReturnType(MethodParameter returnType) {
        return true;
    }

    /**
     * Answering true ends Spring's search for an async handler, which takes a twentieth of a dispatch. The same handler
     * is chosen either way.
     */
    @Override
    public boolean isAsyncReturnValue(@Nullable Object value, MethodParameter returnType) {
        return choices().callerGetsAll();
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
        Object result = listener == null
                ? value
                : listener.returned(value, requireNonNull(webRequest.getNativeResponse(HttpServletResponse.class)));
        MethodParameter told = call != null && call.endpoint().returnsBody() ? new BodyReturnType(type) : type;
        // A later dispatch carries the result of a future, which its class alone does not describe.
        boolean ordinary = forRoute && request.getDispatcherType() == DispatcherType.REQUEST;
        ResultHandlerChoices.Choice choice = call != null && ordinary
                ? choices().recall(call.endpoint(), told)
                : choices().choose(told);
        (call == null ? choice.spring() : choice.forRoute()).handleReturnValue(result, told, model, webRequest);
        ServletPathViews.complete(model, request);
    }

    private ResultHandlerChoices choices() {
        List<HandlerMethodReturnValueHandler> handlers = requireNonNull(adapter.getReturnValueHandlers());
        ResultHandlerChoices present = choices;
        // A list without this handler has wrapped it, and would hand the result back here.
        if (!present.areAmong(handlers) && handlers.contains(this)) {
            present = new ResultHandlerChoices(handlers, this);
            choices = present;
        }
        return present;
    }
}
