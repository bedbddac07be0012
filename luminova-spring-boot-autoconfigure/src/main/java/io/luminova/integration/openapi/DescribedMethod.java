package io.luminova.integration.openapi;

import io.luminova.routing.Status;
import io.luminova.routing.table.RouteConditions;
import io.luminova.routing.table.RouteDefinition;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** A handler method as springdoc is to see it in one operation. It is never called. */
final class DescribedMethod extends HandlerMethod {
    private final HandlerMethod original;
    private final HandlerSignature signature;
    private final @Nullable RouteForm form;
    private final @Nullable String operationId;

    private DescribedMethod(
            HandlerMethod method, HandlerSignature signature, @Nullable RouteForm form, @Nullable String operationId) {
        // The getter of the parameters is final, so they are replaced in an array that no working method shares.
        super(new HandlerMethod(method.getBean(), method.getMethod()));
        signature.shown().toArray(getMethodParameters());
        this.original = method;
        this.signature = signature;
        this.form = form;
        this.operationId = operationId;
    }

    static DescribedMethod ofRoute(RouteForm form, String operationId) {
        RouteDefinition route = form.endpoint().definition();
        return new DescribedMethod(
                form.method(),
                new HandlerSignature(form.method(), form.verb(), route.consumes(), form, parameter -> false),
                form,
                operationId);
    }

    /** For a method of Spring's that takes validated input or an upload. */
    static DescribedMethod ofController(
            HandlerMethod method, RequestMethod verb, RequestMappingInfo info, Predicate<MethodParameter> provided) {
        List<String> consumes =
                HandlerSignature.names(info.getConsumesCondition().getConsumableMediaTypes());
        return new DescribedMethod(method, new HandlerSignature(method, verb, consumes, null, provided), null, null);
    }

    /** Completes a mapping that has its path. */
    RequestMappingInfo mapping(RequestMappingInfo.Builder mapping) {
        if (form != null) {
            RouteConditions conditions = form.endpoint().definition().conditions();
            List<String> produces = conditions.produces();
            mapping.params(conditions.params().toArray(String[]::new))
                    .headers(conditions.headers().toArray(String[]::new))
                    .version(conditions.version());
            mapping.produces(
                    produces.isEmpty() && rendersView()
                            ? new String[] {MediaType.TEXT_HTML_VALUE}
                            : produces.toArray(String[]::new));
        }
        return mapping.methods(signature.verb())
                .consumes(signature.consumes().toArray(String[]::new))
                .build();
    }

    HandlerMethod original() {
        return original;
    }

    HandlerSignature signature() {
        return signature;
    }

    /** The route's path and method, or null for one of Spring's own mappings. */
    @Nullable
    RouteForm form() {
        return form;
    }

    @Nullable
    String operationId() {
        return operationId;
    }

    @Override
    public Class<?> getBeanType() {
        return original.getBeanType();
    }

    @Override
    public MethodParameter getReturnType() {
        MethodParameter declared = original.getReturnType();
        if (form != null && (form.endpoint().isLambda() || declared.getParameterType() == Status.class)) {
            return ShownParameter.retyped(declared, void.class);
        }
        return rendersView() ? ShownParameter.retyped(declared, String.class) : declared;
    }

    private boolean rendersView() {
        Class<?> type = getMethod().getReturnType();
        return form != null
                && !form.endpoint().returnsBody()
                && Stream.of(CharSequence.class, View.class, ModelAndView.class, Model.class, Map.class)
                        .anyMatch(view -> view.isAssignableFrom(type));
    }
}
