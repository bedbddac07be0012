package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * The argument resolver through which Spring's adapter gets captures and beans for a route. It stands after every other
 * resolver, and before the two that take whatever is left.
 */
final class RouteArgumentResolver implements HandlerMethodArgumentResolver {
    private final Set<MethodParameter> planned = ConcurrentHashMap.newKeySet();
    private final Set<MethodParameter> guardArguments = ConcurrentHashMap.newKeySet();
    private final List<HandlerMethodArgumentResolver> specific;
    private final HandlerMethodArgumentResolverComposite catchAlls = new HandlerMethodArgumentResolverComposite();

    private RouteArgumentResolver(List<HandlerMethodArgumentResolver> resolvers) {
        int end = resolvers.size();
        for (int i = 0; i < resolvers.size(); i++) {
            // The first one of this class is for annotated parameters, the last one for any simple parameter.
            end = resolvers.get(i) instanceof RequestParamMethodArgumentResolver ? i : end;
        }
        this.specific = List.copyOf(resolvers.subList(0, end));
        this.catchAlls.addResolvers(resolvers.subList(end, resolvers.size()));
    }

    /** Several contexts may share one adapter, which then has one resolver for all of them. */
    static RouteArgumentResolver install(RequestMappingHandlerAdapter adapter) {
        List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>(requireNonNull(adapter.getArgumentResolvers()));
        for (HandlerMethodArgumentResolver present : resolvers) {
            if (present instanceof RouteArgumentResolver installed) {
                return installed;
            }
        }
        RouteArgumentResolver resolver = new RouteArgumentResolver(resolvers);
        resolvers.add(resolver.specific.size(), resolver);
        adapter.setArgumentResolvers(resolvers);
        return resolver;
    }

    /** Whether one of Spring's or the application's resolvers knows the parameter by its annotation or type. */
    boolean isClaimedBySpring(MethodParameter parameter) {
        for (HandlerMethodArgumentResolver resolver : specific) {
            if (resolver.supportsParameter(parameter)) {
                return true;
            }
        }
        return false;
    }

    /** An annotation such as {@code @Valid} or {@code @Nullable} does not say where a value comes from. */
    boolean isClaimedByAnnotation(MethodParameter parameter) {
        return parameter.hasParameterAnnotations() && isClaimedBySpring(parameter);
    }

    boolean isGuardArgument(MethodParameter parameter) {
        return guardArguments.contains(parameter);
    }

    void claim(HandlerMethod method, @Nullable Argument[] plan) {
        for (MethodParameter parameter : method.getMethodParameters()) {
            if (plan[parameter.getParameterIndex()] != null) {
                planned.add(parameter);
            }
            if (plan[parameter.getParameterIndex()] instanceof Argument.OfValue) {
                guardArguments.add(parameter);
            }
        }
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return planned.contains(parameter);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        Call call = Call.current(requireNonNull(request.getNativeRequest(ServletRequest.class)));
        Argument argument = call == null ? null : call.endpoint().argument(parameter);
        // The same method may also have a mapping of Spring's, which then keeps Spring's rules.
        return call != null && argument != null
                ? argument.resolve(call, request)
                : catchAlls.resolveArgument(parameter, model, request, binders);
    }
}
