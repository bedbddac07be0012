package io.luminova.web.middleware;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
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
    @Override
    public boolean supports(Object handler) {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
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
        return BeanFactoryUtils.beansOfTypeIncludingAncestors(
                        requireNonNull(RequestContextUtils.findWebApplicationContext(request)),
                        HandlerAdapter.class,
                        true,
                        false)
                .values()
                .stream()
                .sorted(AnnotationAwareOrderComparator.INSTANCE)
                .filter(adapter -> !(adapter instanceof SharedBodyAdapter) && adapter.supports(handler))
                .findFirst()
                .orElseThrow(() -> new ServletException("No adapter for handler [" + handler + "]"))
                .handle(whole, response, handler);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
