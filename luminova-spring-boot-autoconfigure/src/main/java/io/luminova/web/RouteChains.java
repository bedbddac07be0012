package io.luminova.web;

import io.luminova.web.cache.PageCaching;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.Invoker;
import io.luminova.web.invoke.RequestPaths;
import io.luminova.web.invoke.RoutingException;
import io.luminova.web.invoke.Views;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.log.LogFormatUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.util.ClassUtils;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/**
 * Makes execution chains with the interceptors and CORS settings that the application gave to Spring's own mapping. It
 * is no bean; it extends Spring's base class for the assembly alone.
 */
final class RouteChains extends AbstractHandlerMapping {
    private static final Log log = LogFactory.getLog(RouteChains.class);
    private static final HandlerMethod NOTHING =
            new HandlerMethod(new Object(), ClassUtils.getMethod(Object.class, "toString"));

    private final Invoker invoker;
    private final PageCaching caching;
    private final PageCaching.Support support;

    RouteChains(ApplicationContext context, Views views, Invoker invoker, PageCaching caching) {
        this.invoker = invoker;

        this.caching = caching;
        this.support = new PageCaching.Support(
                views,
                context.getBean("mvcContentNegotiationManager", ContentNegotiationManager.class),
                invoker.adapter());
        AbstractHandlerMapping spring = context.getBean("requestMappingHandlerMapping", AbstractHandlerMapping.class);
        HandlerInterceptor[] interceptors = spring.getAdaptedInterceptors();
        if (interceptors != null) {
            setInterceptors((Object[]) interceptors);
        }
        // Last, so that its postHandle is first and the others see the final view name.
        setInterceptors(new ViewLocator(views));
        CorsConfigurationSource cors = spring.getCorsConfigurationSource();
        if (cors != null) {
            setCorsConfigurationSource(cors);
        }
        setCorsProcessor(spring.getCorsProcessor());
        initInterceptors();
    }

    HandlerExecutionChain serve(WebRoute route, Call call, HttpServletRequest request) {
        Endpoint endpoint = route.endpoint();
        Object handler = endpoint.handler();
        String pattern = endpoint.pattern().source();
        call.expose(request);
        request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, handler);
        request.setAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE, pattern);
        request.setAttribute(PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE, call.path().sent());
        observe(route, request);
        if (endpoint.isLambda()) {
            request.setAttribute(RouterFunctions.REQUEST_ATTRIBUTE, invoker.serverRequest(request));
        }
        if (!route.produces().isEmpty()) {
            request.setAttribute(
                    PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, route.produces().getProducibleMediaTypes());
        } else if (!route.plain() || request.getDispatcherType() != DispatcherType.REQUEST) {
            request.removeAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        }

        HandlerExecutionChain chain = getHandlerExecutionChain(handler, request);
        if (route.ttl() != null) {
            chain = caching.around(chain, call, route.ttl(), request, support);
        }
        return withCors(chain, route.cors(), request);
    }

    /** Names the request after the route in metrics and traces. */
    static void observe(WebRoute route, HttpServletRequest request) {
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(observation ->
                        observation.setPathPattern(route.endpoint().pattern().source()));
    }

    HandlerExecutionChain redirectWithoutSlash(WebRoute route, HttpServletRequest request) {
        observe(route, request);
        String sent = RequestPaths.base(request) + RequestPaths.withinApplication(request);
        return redirect(route, sent.substring(0, sent.lastIndexOf('/')), request);
    }

    /** To another spelling of the route's address, with the same query. */
    HandlerExecutionChain redirect(WebRoute route, String path, HttpServletRequest request) {
        String location = RequestPaths.onThisSite(
                path + (request.getQueryString() == null ? "" : "?" + request.getQueryString()));
        HttpRequestHandler redirect = (unused, response) -> {
            response.setStatus(HttpStatus.PERMANENT_REDIRECT.value());
            response.setHeader(HttpHeaders.LOCATION, location);
        };
        return withCors(new HandlerExecutionChain(redirect), route.cors(), request);
    }

    HandlerExecutionChain options(String allow, HttpServletRequest request) {
        HttpRequestHandler options = (unused, response) -> response.setHeader(HttpHeaders.ALLOW, allow);
        return withCors(new HandlerExecutionChain(options), null, request);
    }

    /** A chain that throws what a lookup threw. Its handler never runs; it is a method so that advice applies. */
    HandlerExecutionChain failing(Exception failure, HttpServletRequest request) {
        HandlerInterceptor thrower = new HandlerInterceptor() {
            @Override
            public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                    throws Exception {
                throw failure;
            }
        };
        return withCors(new HandlerExecutionChain(NOTHING, thrower), null, request);
    }

    private HandlerExecutionChain withCors(
            HandlerExecutionChain chain, @Nullable CorsConfiguration own, HttpServletRequest request) {
        CorsConfigurationSource source = getCorsConfigurationSource();
        if (own == null && source == null && !CorsUtils.isPreFlightRequest(request)) {
            return chain;
        }
        CorsConfiguration global = source == null ? null : source.getCorsConfiguration(request);
        CorsConfiguration cors = global == null ? own : global.combine(own);
        if (cors != null) {
            cors.validateAllowCredentials();
            cors.validateAllowPrivateNetwork();
        }
        return getCorsHandlerExecutionChain(request, chain, cors);
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
        throw new UnsupportedOperationException(
                "Routes are looked up by " + LuminovaHandlerMapping.class.getSimpleName());
    }

    private record ViewLocator(Views views) implements HandlerInterceptor {
        @Override
        public void postHandle(
                HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView view)
                throws Exception {
            Call call = view == null ? null : Call.current(request);
            if (view != null && call != null && !views.locate(view, call.endpoint(), request)) {
                log.warn(LogFormatUtils.formatValue(
                        call.endpoint().definition().target().describe() + " asks for a view that does not exist: "
                                + view.getViewName(),
                        -1,
                        true));
                throw new RoutingException(HttpStatus.NOT_FOUND.value());
            }
        }
    }
}
