package io.luminova.integration.actuator;

import io.luminova.routing.Verb;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.web.LuminovaHandlerMapping;
import io.luminova.web.invoke.Endpoint;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.actuate.web.mappings.HandlerMethodDescription;
import org.springframework.boot.actuate.web.mappings.MappingDescriptionProvider;
import org.springframework.boot.webmvc.actuate.web.mappings.DispatcherServletsMappingDescriptionProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.ParamsRequestCondition;

/**
 * Lists routes among the dispatcher's mappings, in the form of Spring's own, since that is where IDEs and dashboards look.
 * Boot's provider knows a fixed set of mapping classes, so this takes its place and adds to what it says.
 */
public final class MappingsEndpointPostProcessor implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return bean instanceof DispatcherServletsMappingDescriptionProvider boot ? new WithRoutes(boot) : bean;
    }

    private record WithRoutes(DispatcherServletsMappingDescriptionProvider boot) implements MappingDescriptionProvider {
        @Override
        public String getMappingName() {
            return boot.getMappingName();
        }

        @Override
        public Map<String, List<Object>> describeMappings(ApplicationContext context) {
            List<Object> routes = context.getBeansOfType(LuminovaHandlerMapping.class).values().stream()
                    .flatMap(mapping -> mapping.endpoints().stream())
                    .filter(endpoint -> endpoint.definition().kind() == RouteDefinition.Kind.ROUTE)
                    .sorted(Comparator.comparing(
                                    (Endpoint route) -> route.pattern().source())
                            .thenComparing(route -> predicate(route.definition())))
                    .<Object>map(MappingsEndpointPostProcessor::describe)
                    .toList();
            Map<String, List<Object>> servlets = new LinkedHashMap<>();
            boot.describeMappings(context)
                    .forEach((servlet, own) -> servlets.put(
                            servlet,
                            Stream.concat(routes.stream(), own.stream()).toList()));
            return servlets;
        }
    }

    private static Map<String, Object> describe(Endpoint endpoint) {
        RouteDefinition route = endpoint.definition();
        Map<String, Object> conditions = new TreeMap<>(Map.of(
                "patterns",
                List.of(route.pattern().source()),
                "methods",
                methods(route),
                "consumes",
                mediaTypes(route.consumes()),
                "produces",
                mediaTypes(route.produces()),
                "headers",
                expressions(route.conditions().headers()),
                "params",
                expressions(route.conditions().params())));
        if (!route.conditions().version().isEmpty()) {
            conditions.put("version", route.conditions().version());
        }
        Map<String, Object> details = new TreeMap<>(Map.of("requestMappingConditions", conditions));
        HandlerMethod method = endpoint.declaredMethod();
        if (method != null) {
            details.put("handlerMethod", new HandlerMethodDescription(method));
        } else {
            details.put(
                    "handlerFunction",
                    Map.of("className", endpoint.handler().getClass().getName()));
        }
        String handler = method != null ? method.toString() : route.target().describe();
        return new TreeMap<>(Map.of("predicate", predicate(route), "handler", handler, "details", details));
    }

    private static String predicate(RouteDefinition route) {
        List<String> methods = methods(route);
        return "{" + (methods.size() == 1 ? methods.get(0) : methods.isEmpty() ? "" : methods.toString())
                + " [" + route.pattern().source() + "]"
                + route.conditions().byName().entrySet().stream()
                        .filter(kind -> !kind.getValue().isEmpty())
                        .map(kind -> ", " + kind.getKey() + " ["
                                + String.join(
                                        kind.getKey().matches("params|headers") ? " && " : " || ", kind.getValue())
                                + "]")
                        .collect(Collectors.joining())
                + "}";
    }

    /** The route's methods. For {@code ANY} there are none, which is how Spring's own mappings say it. */
    private static List<String> methods(RouteDefinition route) {
        return route.verbs().contains(Verb.ANY)
                ? List.of()
                : route.verbs().stream().map(Verb::name).toList();
    }

    private static List<Map<String, @Nullable Object>> expressions(List<String> written) {
        return new ParamsRequestCondition(written.toArray(String[]::new))
                .getExpressions().stream()
                        .map(expression -> {
                            Map<String, @Nullable Object> described = new TreeMap<>();
                            described.put("name", expression.getName());
                            described.put("value", expression.getValue());
                            described.put("negated", expression.isNegated());
                            return described;
                        })
                        .toList();
    }

    private static List<Map<String, Object>> mediaTypes(List<String> expressions) {
        return expressions.stream()
                .<Map<String, Object>>map(expression -> new TreeMap<>(Map.of(
                        "mediaType",
                        StringUtils.trimLeadingCharacter(expression, '!'),
                        "negated",
                        expression.startsWith("!"))))
                .toList();
    }
}
