package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Router;
import io.luminova.routing.Status;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.validation.method.MethodValidator;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.HandlerMethodValidator;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.InvocableHandlerMethod;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletRequestDataBinderFactory;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * Calls middleware and error handlers with the adapter's resolvers and converters. The adapter itself would also run
 * {@code @ModelAttribute} methods, which must not run for a request that a guard is yet to let in.
 */
public final class Invoker {
    private static final MethodParameter ANY_ENTITY =
            new MethodParameter(ClassUtils.getMethod(ResponseEntity.HeadersBuilder.class, "build"), -1);

    private final RequestMappingHandlerAdapter adapter;
    private final RouteResultHandler results;
    private final HandlerMethodArgumentResolverComposite resolvers = new HandlerMethodArgumentResolverComposite();
    private final @Nullable MethodValidator validator;

    Invoker(RequestMappingHandlerAdapter adapter, RouteResultHandler results) {
        this.adapter = adapter;
        this.results = results;
        this.resolvers.addResolvers(adapter.getArgumentResolvers());
        this.validator = HandlerMethodValidator.from(
                adapter.getWebBindingInitializer(),
                new DefaultParameterNameDiscoverer(),
                parameter -> parameter.hasParameterAnnotation(ModelAttribute.class),
                parameter -> parameter.hasParameterAnnotation(RequestParam.class));
    }

    /**
     * What a call gave.
     *
     * @param method the method that was called, or null for a lambda
     */
    public record Result(
            Call call, @Nullable Object value, @Nullable HandlerMethod method, ModelAndViewContainer model) {}

    public HandlerAdapter adapter() {
        return adapter;
    }

    public List<HttpMessageConverter<?>> converters() {
        return adapter.getMessageConverters();
    }

    public ServerRequest serverRequest(HttpServletRequest request) {
        return ServerRequest.create(request, converters());
    }

    public Result invoke(Call call, HttpServletRequest request, HttpServletResponse response) throws Exception {
        return call.during(request, () -> {
            ModelAndViewContainer model = new ModelAndViewContainer();
            Object handler = call.endpoint().handler();
            if (!(handler instanceof HandlerMethod method)) {
                return new Result(call, invokeLambda(handler, call, request, response), null, model);
            }
            ServletRequestDataBinderFactory binders =
                    new ServletRequestDataBinderFactory(null, adapter.getWebBindingInitializer());
            binders.setMethodValidationApplicable(validator != null && method.shouldValidateArguments());
            InvocableHandlerMethod invocable = new InvocableHandlerMethod(method);
            invocable.setHandlerMethodArgumentResolvers(resolvers);
            invocable.setDataBinderFactory(binders);
            invocable.setMethodValidator(validator);
            return new Result(
                    call, invocable.invokeForRequest(new ServletWebRequest(request, response), model), method, model);
        });
    }

    private Object invokeLambda(Object lambda, Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        ServerRequest serverRequest = serverRequest(request);
        Object value;
        if (lambda instanceof Router.Finisher finisher) {
            finisher.handle(serverRequest, response);
            value = Status.SUCCESS;
        } else if (lambda instanceof Router.Cleanup cleanup) {
            cleanup.handle(serverRequest, call.failure());
            value = Status.SUCCESS;
        } else if (lambda instanceof Router.Guard guard) {
            value = guard.handle(serverRequest, response);
        } else if (lambda instanceof Router.ErrorHandler handler) {
            value = handler.handle(serverRequest, requireNonNull(call.error()));
        } else {
            value = ((Router.Callback) lambda).handle(serverRequest);
        }
        boolean verdict = value instanceof Boolean && call.error() == null;
        if (verdict || value instanceof Status || value instanceof ServerResponse || value instanceof ResponseEntity) {
            return value;
        }
        throw new IllegalStateException(
                "The " + call.endpoint().definition().target().describe() + " returned "
                        + (value == null ? "null" : "a " + value.getClass().getName())
                        + ". Return a Status, a ServerResponse or a ResponseEntity.");
    }

    /**
     * Writes a result as the response, or returns its view for the caller to render. If the client accepts no format of
     * it, it is sent in any, because a 406 would hide the refusal or error that the result reports.
     */
    public @Nullable ModelAndView writeWhateverIsAccepted(
            Result result, HttpServletRequest request, HttpServletResponse response) throws Exception {
        // What the route or the error page produces says nothing about this result.
        request.removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        try {
            return write(
                    result, AcceptOverride.isReadable(request) ? request : AcceptOverride.anything(request), response);
        } catch (HttpMediaTypeNotAcceptableException e) {
            return write(result, AcceptOverride.anything(request), response);
        }
    }

    private @Nullable ModelAndView write(Result result, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        if (result.value() instanceof ServerResponse answer) {
            ModelAndView view = answer.writeTo(request, response, this::converters);
            ServletPathViews.complete(view, request);
            return view;
        }
        ModelAndViewContainer model = result.model();
        if (result.value() == null && model.isRequestHandled()) {
            return null;
        }
        model.setRequestHandled(false);
        MethodParameter type =
                result.method() == null ? ANY_ENTITY : result.method().getReturnValueType(result.value());
        result.call().during(request, () -> {
            results.handleReturnValue(result.value(), type, model, new ServletWebRequest(request, response));
            return model;
        });
        return model.isRequestHandled() ? null : view(model, request);
    }

    private static ModelAndView view(ModelAndViewContainer model, HttpServletRequest request) {
        ModelAndView view = new ModelAndView(model.getViewName(), model.getModel(), model.getStatus());
        if (model.getView() instanceof View instance) {
            view.setView(instance);
        }
        if (model.getModel() instanceof RedirectAttributes redirect) {
            RequestContextUtils.getOutputFlashMap(request).putAll(redirect.getFlashAttributes());
        }
        return view;
    }
}
