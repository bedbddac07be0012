package io.luminova.web;

import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.Invoker;
import io.luminova.web.invoke.RequestPaths;
import io.luminova.web.invoke.RoutingException;
import io.luminova.web.invoke.Views;
import io.luminova.web.middleware.GuardChain;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.log.LogFormatUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Builds what the handler mapping returns to the dispatcher: the execution chain of a route, or of an answer in its
 * place, such as a redirect or a 405.
 */
final class RouteChains {
    /** Spring names it only from version 7.1 on. */
    private static final String PATH_PATTERN_ATTRIBUTE = HandlerMapping.class.getName() + ".bestMatchingPathPattern";

    private static final Log log = LogFactory.getLog(RouteChains.class);
    private static final HandlerMethod NOTHING =
            new HandlerMethod(new Object(), ClassUtils.getMethod(Object.class, "toString"));

    private final Invoker invoker;

    private final AbstractHandlerMapping spring;
    private final ViewLocator locator;
    private final ChainAssembler usual;
    private final ChainAssembler refusals;
    private final Map<CorsConfiguration, ChainAssembler> withCors = new ConcurrentHashMap<>();
    private final Map<Optional<CorsConfiguration>, ChainAssembler> redirects = new ConcurrentHashMap<>();

    RouteChains(RequestMappingHandlerMapping spring, Views views, Invoker invoker) {
        this.spring = spring;
        this.invoker = invoker;
        // Last, so that its postHandle is first and the others see the final view name.
        this.locator = new ViewLocator(views);
        this.usual = ChainAssembler.forHandlers(spring, null, locator);
        this.refusals = ChainAssembler.forRefusals(spring);
    }

    /** The choice is null for a route that has won by path and method alone. */
    HandlerExecutionChain serve(WebRoute route, Call call, @Nullable ConditionChoice choice, HttpServletRequest request)
            throws Exception {
        Endpoint endpoint = route.endpoint();
        call.expose(request);
        request.setAttribute(
                HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE,
                endpoint.pattern().source());
        request.setAttribute(
                HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
                call.path().sent());
        if (route.springPattern() != null) {
            request.setAttribute(PATH_PATTERN_ATTRIBUTE, route.springPattern());
        }
        observe(route, request);
        if (endpoint.isLambda()) {
            request.setAttribute(
                    RouterFunctions.REQUEST_ATTRIBUTE,
                    ServerRequest.create(request, invoker.converters(), spring.getApiVersionStrategy()));
        }
        Set<MediaType> producible =
                choice == null ? Set.of() : choice.met().getProducesCondition().getProducibleMediaTypes();
        if (!producible.isEmpty()) {
            request.setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, producible);
        } else if (!route.isPlain() || request.getDispatcherType() != DispatcherType.REQUEST) {
            request.removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        }
        if (choice != null) {
            choice.met().getVersionCondition().handleMatch(request);
        }
        CorsConfiguration cors = choice == null ? route.cors() : choice.cors();
        ChainAssembler assembler = cors == null
                ? usual
                : cors.equals(route.cors())
                        ? withCors.computeIfAbsent(cors, own -> ChainAssembler.forHandlers(spring, own, locator))
                        : ChainAssembler.forHandlers(spring, cors, locator);
        HandlerExecutionChain chain = assembler.assemble(endpoint.chainHandler(), request);
        GuardChain guards = route.guards();
        if (guards != null) {
            chain.addInterceptor(guards);
        }
        return chain;
    }

    /** Whether this class has built the chain. */
    boolean isOwn(HandlerExecutionChain chain) {
        return chain.getInterceptorList().contains(locator);
    }

    /** Names the request after the route in metrics and traces. */
    static void observe(WebRoute route, HttpServletRequest request) {
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(observation ->
                        observation.setPathPattern(route.endpoint().pattern().source()));
    }

    HandlerExecutionChain redirectWithoutSlash(WebRoute route, HttpServletRequest request) throws Exception {
        observe(route, request);
        String sent = RequestPaths.base(request) + RequestPaths.withinApplication(request);
        return redirect(route, sent.substring(0, sent.lastIndexOf('/')), request);
    }

    /** To another spelling of the route's address, with the same query. */
    HandlerExecutionChain redirect(WebRoute route, String path, HttpServletRequest request) throws Exception {
        String location = RequestPaths.onThisSite(
                path + (request.getQueryString() == null ? "" : "?" + request.getQueryString()));
        HttpRequestHandler redirect = (unused, response) -> {
            response.setStatus(HttpStatus.PERMANENT_REDIRECT.value());
            response.setHeader(HttpHeaders.LOCATION, location);
        };
        return redirects
                .computeIfAbsent(
                        Optional.ofNullable(route.cors()), cors -> new ChainAssembler(spring, cors.orElse(null)))
                .assemble(redirect, request);
    }

    /**
     * A chain for an answer that only describes a path, such as that to OPTIONS. As in Spring, its handler is a method,
     * and interceptors see it.
     */
    HandlerExecutionChain describing(HttpHeaders answer, HttpServletRequest request) throws Exception {
        return usual.assemble(new HandlerMethod(new PathDescription(answer), PathDescription.ANSWER), request);
    }

    record PathDescription(HttpHeaders headers) {
        static final Method ANSWER = ClassUtils.getMethod(PathDescription.class, "headers");
    }

    /** Tells caches which request headers have chosen the route. */
    static void vary(HandlerExecutionChain chain, List<String> headers) {
        chain.addInterceptor(new HandlerInterceptor() {
            @Override
            public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                headers.stream()
                        .filter(name -> !response.getHeaders(HttpHeaders.VARY).contains(name))
                        .forEach(name -> response.addHeader(HttpHeaders.VARY, name));
                return true;
            }
        });
    }

    /** A chain that throws what a lookup threw. Its handler never runs; it is a method so that advice applies. */
    HandlerExecutionChain failing(Exception failure, HttpServletRequest request) throws Exception {
        HandlerInterceptor thrower = new HandlerInterceptor() {
            @Override
            public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                    throws Exception {
                throw failure;
            }
        };
        HandlerExecutionChain chain = refusals.assemble(NOTHING, request);
        chain.addInterceptor(thrower);
        return chain;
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
