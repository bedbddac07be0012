package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.CollectionUtils;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Resolves what named guards provide, and their own arguments. It stands before all other resolvers, so that none of
 * them can take such a value from the request. Only an application with a named guard has it.
 */
final class GuardValueResolver implements HandlerMethodArgumentResolver {

    private final Set<GuardValue> declared = new CopyOnWriteArraySet<>();
    private final HandlerMethodArgumentResolverComposite others = new HandlerMethodArgumentResolverComposite();
    private final RouteArgumentResolver routes;

    private GuardValueResolver(List<HandlerMethodArgumentResolver> others, RouteArgumentResolver routes) {
        this.others.addResolvers(others);
        this.routes = routes;
    }

    /** Several contexts may share one adapter, which then has one resolver for all of them. */
    static void install(
            RequestMappingHandlerAdapter adapter, RouteArgumentResolver routes, Collection<GuardValue> values) {
        List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>(requireNonNull(adapter.getArgumentResolvers()));
        GuardValueResolver resolver = CollectionUtils.findValueOfType(resolvers, GuardValueResolver.class);
        if (resolver == null) {
            resolver = new GuardValueResolver(resolvers, routes);
            resolvers.add(0, resolver);
        }
        resolver.declared.addAll(values);
        adapter.setArgumentResolvers(resolvers);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return routes.isGuardArgument(parameter)
                || (declared.stream().anyMatch(value -> value.fits(parameter))
                        && !routes.isClaimedByAnnotation(parameter));
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        Call call = Call.current(requireNonNull(request.getNativeRequest(ServletRequest.class)));
        Argument planned = call != null && routes.supportsParameter(parameter)
                ? call.endpoint().argument(parameter)
                : null;
        if (call != null && planned != null) {
            return planned.resolve(call, request);
        }
        Object value = ProvidedValues.find(parameter, request);
        return value != null
                ? Argument.wrap(value, parameter)
                : others.resolveArgument(parameter, model, request, binders);
    }
}
