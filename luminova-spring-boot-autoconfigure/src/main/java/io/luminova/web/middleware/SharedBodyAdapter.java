package io.luminova.web.middleware;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * Gives a handler the body that a guard has read. An interceptor cannot replace the request, and MockMvc leaves servlet
 * filters out unless told otherwise, so this stands before the adapter that would run the handler.
 */
public final class SharedBodyAdapter implements HandlerAdapter, Ordered {
    private final BooleanSupplier hasGuards;

    /** By the context of the dispatcher, in its order. */
    private final Map<WebApplicationContext, List<HandlerAdapter>> adapters = new ConcurrentHashMap<>();

    /** The dispatcher asks this adapter first on every request, so that without guards it should cost nothing. */
    public SharedBodyAdapter(BooleanSupplier hasGuards) {
        this.hasGuards = hasGuards;
    }

    @Override
    public boolean supports(Object handler) {
        return hasGuards.getAsBoolean()
                && RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && SharedBody.find(current.getRequest()) != null;
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        HttpServletRequest whole = SharedBodyRequest.forHandler(request);
        if (request.getAttribute(RouterFunctions.REQUEST_ATTRIBUTE) instanceof ServerRequest functional) {
            request.setAttribute(
                    RouterFunctions.REQUEST_ATTRIBUTE,
                    ServerRequest.create(whole, functional.messageConverters(), functional.apiVersionStrategy()));
        }
        WebApplicationContext context = requireNonNull(RequestContextUtils.findWebApplicationContext(request));
        for (HandlerAdapter adapter : adapters.computeIfAbsent(context, SharedBodyAdapter::othersIn)) {
            if (adapter.supports(handler)) {
                return adapter.handle(whole, response, handler);
            }
        }
        throw new ServletException("No adapter for handler [" + handler + "]");
    }

    private static List<HandlerAdapter> othersIn(WebApplicationContext context) {
        return BeanFactoryUtils.beansOfTypeIncludingAncestors(context, HandlerAdapter.class, true, false)
                .values()
                .stream()
                .filter(adapter -> !(adapter instanceof SharedBodyAdapter))
                .sorted(AnnotationAwareOrderComparator.INSTANCE)
                .toList();
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
