package io.luminova.web;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Verb;
import io.luminova.routing.inspect.SpringClasses;
import io.luminova.routing.table.RouteConditions;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.Target;
import io.luminova.web.index.IndexedHandlerMapping;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.RequestPaths;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringValueResolver;
import org.springframework.web.accept.DefaultApiVersionStrategy;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.condition.RequestConditionHolder;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Builds and matches the conditions of routes, such as {@code params} or a version, with Spring's own code. It is no
 * bean and maps nothing: it extends Spring's mapping only to reach its protected methods.
 */
final class SpringConditions extends RequestMappingHandlerMapping {
    private static final Log log = LogFactory.getLog(SpringConditions.class);

    /** The table has matched the path already. */
    private static final String ANY_PATH = "/**";

    /** What a subclass of the application's may change, and routes do not go through. */
    private static final Set<String> UNSEEN_OVERRIDES = Set.of(
            "createRequestMappingInfo",
            "getCorsConfiguration",
            "getHandlerExecutionChain",
            "getHandlerInternal",
            "getMappingForMethod",
            "getMatchingMapping",
            "handleMatch",
            "handleNoMatch",
            "initCorsConfiguration",
            "lookupHandlerMethod",
            "registerHandlerMethod");

    private final RequestMappingHandlerMapping spring;
    private final RequestMappingInfo.BuilderConfiguration options = new RequestMappingInfo.BuilderConfiguration();

    SpringConditions(RequestMappingHandlerMapping spring, StringValueResolver properties) {
        this.spring = spring;
        setEmbeddedValueResolver(properties);
        setApiVersionStrategy(spring.getApiVersionStrategy());
        options.setContentNegotiationManager(spring.getContentNegotiationManager());
        options.setApiVersionStrategy(spring.getApiVersionStrategy());
    }

    /** The first test keeps the index's class from being loaded where it is off. */
    private boolean isApplicationsOwn() {
        return spring.getClass() != RequestMappingHandlerMapping.class && !(spring instanceof IndexedHandlerMapping);
    }

    /** Says which of the application's settings for Spring's mapping do not reach routes. */
    void warnOfUnseenSettings() {
        List<String> overridden = !isApplicationsOwn()
                ? List.of()
                : Stream.of(ReflectionUtils.getAllDeclaredMethods(spring.getClass()))
                        .filter(method -> UNSEEN_OVERRIDES.contains(method.getName())
                                && !SpringClasses.contains(method.getDeclaringClass()))
                        .map(Method::getName)
                        .distinct()
                        .sorted()
                        .toList();
        if (!overridden.isEmpty()) {
            log.warn(spring.getClass().getName() + " overrides " + String.join(", ", overridden)
                    + ", which has no effect on Luminova's routes. Keep @RequestMapping on the methods that need it.");
        }
        if (SpringMappings.ignoresCase(spring)) {
            log.warn(
                    "Spring's mappings are set to ignore case, and Luminova's routes do not. Start a pattern with (?i) where it should.");
        }
    }

    /**
     * The route's conditions in Spring's form.
     *
     * @throws IllegalArgumentException if one cannot be read, and IllegalStateException for a version without a strategy
     */
    RequestMappingInfo mappingOf(Endpoint route) {
        RouteConditions conditions = route.definition().conditions();
        Assert.state(
                conditions.version().isEmpty() || getApiVersionStrategy() != null,
                "It has a version, and the application does not say where requests carry theirs (spring.mvc.apiversion.use.*).");
        RequestMappingInfo.Builder builder = RequestMappingInfo.paths(ANY_PATH)
                .methods(methods(route.definition()))
                .params(conditions.params().toArray(String[]::new))
                .headers(conditions.headers().toArray(String[]::new))
                .consumes(conditions.consumes().toArray(String[]::new))
                .produces(conditions.produces().toArray(String[]::new))
                .version(conditions.version())
                .options(options);
        RequestCondition<?> custom = customCondition(route.definition());
        RequestMappingInfo mapping = (custom == null ? builder : builder.customCondition(custom)).build();
        HandlerMethod method = route.declaredMethod();
        if (method != null && !mapping.getConsumesCondition().isEmpty()) {
            Stream.of(method.getMethodParameters())
                    .map(parameter -> parameter.getParameterAnnotation(RequestBody.class))
                    .filter(Objects::nonNull)
                    .forEach(body -> mapping.getConsumesCondition().setBodyRequired(body.required()));
        }
        String version = mapping.getVersionCondition().getVersion();
        if (version != null && getApiVersionStrategy() instanceof DefaultApiVersionStrategy strategy) {
            strategy.addMappedVersion(version);
        }
        return mapping;
    }

    /** An empty array means any method to Spring. It is also given for QUERY, which Spring 7.0 does not know. */
    private static RequestMethod[] methods(RouteDefinition route) {
        List<@Nullable RequestMethod> methods = new ArrayList<>();
        route.verbs().forEach(verb -> methods.add(RequestMethod.resolve(verb.name())));
        return methods.contains(null) ? new RequestMethod[0] : methods.toArray(RequestMethod[]::new);
    }

    /** The one that the application's subclass of Spring's mapping gives the route's method or class. */
    @Nullable
    RequestCondition<?> customCondition(RouteDefinition route) {
        if (!isApplicationsOwn() || !(route.target() instanceof Target.OfMethod target)) {
            return null;
        }
        RequestCondition<?> ofType = askSpring("getCustomTypeCondition", Class.class, target.type());
        RequestCondition<?> ofMethod = askSpring("getCustomMethodCondition", Method.class, target.method());
        return new RequestConditionHolder(ofType)
                .combine(new RequestConditionHolder(ofMethod))
                .getCondition();
    }

    /** These two are Spring's documented extension points, but protected. */
    private @Nullable RequestCondition<?> askSpring(String name, Class<?> parameter, Object argument) {
        Method method = requireNonNull(ReflectionUtils.findMethod(RequestMappingHandlerMapping.class, name, parameter));
        ReflectionUtils.makeAccessible(method);
        return (RequestCondition<?>) ReflectionUtils.invokeMethod(method, spring, argument);
    }

    /** The settings of the route's {@code @CrossOrigin}, or null if it has none. */
    @Nullable
    CorsConfiguration corsOf(RouteDefinition route) {
        if (!(route.target() instanceof Target.OfMethod target)
                || Stream.of(target.type(), target.method())
                        .noneMatch(element -> AnnotatedElementUtils.hasAnnotation(element, CrossOrigin.class))) {
            return null;
        }
        RequestMethod[] methods = methods(route);
        // Spring gives a mapping for any method its default of GET, HEAD and POST.
        boolean unknown = methods.length == 0 && !route.verbs().contains(Verb.ANY);
        CorsConfiguration cors = requireNonNull(initCorsConfiguration(
                target.type(),
                target.method(),
                RequestMappingInfo.paths(ANY_PATH)
                        .methods(unknown ? RequestMethod.values() : methods)
                        .build()));
        cors.validateAllowCredentials();
        cors.validateAllowPrivateNetwork();
        return cors;
    }

    /** Takes the handler's class in place of its bean, so that reading {@code @CrossOrigin} creates no bean. */
    @Override
    protected HandlerMethod createHandlerMethod(Object type, Method method) {
        return new HandlerMethod(type, method) {
            @Override
            public Class<?> getBeanType() {
                return (Class<?>) type;
            }
        };
    }

    /** Leaves the request's API version where the conditions look for it. */
    void resolveVersion(HttpServletRequest request) throws Exception {
        if (getApiVersionStrategy() != null) {
            getHandler(request);
        }
    }

    @Override
    protected @Nullable HandlerMethod getHandlerInternal(HttpServletRequest request) {
        return null;
    }

    /** The conditions as far as the request meets them, or null if it does not meet them all. */
    static @Nullable RequestMappingInfo match(RequestMappingInfo mapping, HttpServletRequest request) {
        try {
            return forMethodOf(request, mapping).getMatchingCondition(request);
        } finally {
            ProducesRequestCondition.clearMediaTypesAttribute(request);
        }
    }

    /** A mapping without methods takes all but OPTIONS in Spring, whereas a route for ANY takes OPTIONS too. */
    private static RequestMappingInfo forMethodOf(HttpServletRequest request, RequestMappingInfo mapping) {
        return request.getMethod().equals("OPTIONS")
                        && mapping.getMethodsCondition().isEmpty()
                        && !CorsUtils.isPreFlightRequest(request)
                ? mapping.mutate().methods(RequestMethod.OPTIONS).build()
                : mapping;
    }

    /** The same conditions for a mapping of Spring's, whose path is known to match. */
    static RequestMappingInfo onAnyPath(RequestMappingInfo mapping) {
        return mapping.mutate().paths(ANY_PATH).build();
    }

    /**
     * Spring's verdict on a request that meets the conditions of none of the routes on its path: an exception, a handler
     * that only tells of the path, or null.
     */
    @Nullable
    HandlerMethod noMatch(List<WebRoute> routes, HttpServletRequest request) throws ServletException {
        Set<RequestMappingInfo> mappings = new LinkedHashSet<>();
        routes.forEach(route -> mappings.add(forMethodOf(request, route.mapping())));
        try {
            return handleNoMatch(mappings, RequestPaths.withinApplication(request), request);
        } finally {
            ProducesRequestCondition.clearMediaTypesAttribute(request);
        }
    }
}
