package io.luminova.integration.openapi;

import io.luminova.routing.pattern.PathTemplate;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.table.Precedence;
import io.luminova.routing.table.RouteConditions;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.web.invoke.Endpoint;
import io.swagger.v3.core.util.PathUtils;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * Lists the OpenAPI operations of the routes for {@code RoutesWebProvider}: one for each form of a pattern and each
 * HTTP method.
 */
final class DocumentedRoutes {
    private static final List<RequestMethod> USUAL_VERBS = List.of(
            RequestMethod.GET, RequestMethod.POST, RequestMethod.PUT, RequestMethod.PATCH, RequestMethod.DELETE);

    /** The route that wins a request comes first, and the order is the same at every start. */
    private static final Comparator<RouteDefinition> ORDER = Precedence.RANKING
            .thenComparing(RouteDefinition::pattern, RoutePattern.TIE_BREAK)
            .thenComparing(route -> route.target().describe() + route.methods() + route.conditions());

    /** What a handler answers. Handlers that differ only in conditions share an operation. */
    private record Claim(String signature, RequestMethod verb, RouteConditions conditions) {}

    private record Place(String path, RequestMethod verb) {}

    private final Set<Claim> claims = new HashSet<>();
    private final Map<Place, String> signatures = new HashMap<>();
    private final OperationIds ids = new OperationIds();

    /** Spring's own mappings keep their paths and ids. */
    DocumentedRoutes(
            Map<RequestMappingInfo, HandlerMethod> springs, Function<RequestMappingInfo, Set<String>> patterns) {
        springs.forEach((info, method) -> {
            ids.reserve(method);
            for (String pattern : patterns.apply(info)) {
                String path = Objects.requireNonNullElse(PathUtils.parsePath(pattern, new HashMap<>()), pattern)
                        .replace("{*", "{");
                String signature = pattern.replaceAll("\\{[\\w-]+}", "{}");
                for (RequestMethod verb : verbsOf(info)) {
                    signatures.put(new Place(path, verb), signature);
                    if (info.getParamsCondition().isEmpty()
                            && info.getHeadersCondition().isEmpty()
                            && info.getVersionCondition().isEmpty()) {
                        claims.add(new Claim(
                                signature,
                                verb,
                                new RouteConditions(
                                        HandlerSignature.names(
                                                info.getConsumesCondition().getConsumableMediaTypes()),
                                        HandlerSignature.names(
                                                info.getProducesCondition().getProducibleMediaTypes()),
                                        List.of(),
                                        List.of(),
                                        "")));
                    }
                }
            }
        });
    }

    /** The HTTP methods that springdoc lists for one of Spring's mappings. */
    static Collection<RequestMethod> verbsOf(RequestMappingInfo info) {
        Set<RequestMethod> verbs = info.getMethodsCondition().getMethods();
        return verbs.isEmpty()
                ? Stream.concat(USUAL_VERBS.stream(), Stream.of(RequestMethod.HEAD, RequestMethod.OPTIONS))
                        .toList()
                : verbs;
    }

    Map<RequestMappingInfo, HandlerMethod> of(
            Collection<Endpoint> endpoints, RequestMappingInfo.BuilderConfiguration options) {
        List<Endpoint> routes = endpoints.stream()
                .filter(endpoint -> endpoint.definition().kind() == RouteDefinition.Kind.ROUTE)
                .sorted(Comparator.comparing(Endpoint::definition, ORDER))
                .toList();
        List<RouteForm> forms = new ArrayList<>();
        for (Endpoint route : routes) {
            for (PathTemplate template : PathTemplate.of(route.pattern())) {
                if (template.variables().isEmpty()
                        && !route.definition()
                                .covers(RoutePath.parse(template.format(List.of())
                                        + (route.definition().needsFinalSlash() ? "/" : "")))) {
                    continue;
                }
                for (RequestMethod verb : verbsOf(route.definition())) {
                    if (claims.add(new Claim(
                            template.signature() + (route.definition().needsFinalSlash() ? "/" : ""),
                            verb,
                            route.definition().conditions()))) {
                        RouteForm form = RouteForm.of(route, template, verb);
                        if (!form.isHidden()) {
                            forms.add(placed(form));
                        }
                    }
                }
            }
        }

        Map<RequestMappingInfo, HandlerMethod> mappings = new LinkedHashMap<>();
        ids.assign(forms, (form, id) -> {
            DescribedMethod described = DescribedMethod.ofRoute(form, id);
            mappings.put(described.mapping(RequestMappingInfo.paths(form.path()).options(options)), described);
        });
        return mappings;
    }

    /** OpenAPI tells {@code /(:int)} from {@code /(:uuid)} only by the names of their variables. */
    private RouteForm placed(RouteForm wanted) {
        String signature = wanted.template().signature();
        RouteForm form = wanted;
        for (int number = 2; !form.names().isEmpty() && !take(form, signature); number++) {
            form = wanted.numbered(number);
        }
        return form;
    }

    private boolean take(RouteForm form, String signature) {
        return signatures
                .computeIfAbsent(new Place(form.path(), form.verb()), free -> signature)
                .equals(signature);
    }

    private static List<RequestMethod> verbsOf(RouteDefinition route) {
        return route.verbs().stream()
                .sorted()
                .flatMap(verb -> switch (verb) {
                    case ANY -> USUAL_VERBS.stream();
                    // OpenAPI 3.0 and 3.1 cannot describe a QUERY operation.
                    case QUERY -> Stream.<RequestMethod>empty();
                    default -> Stream.of(RequestMethod.valueOf(verb.name()));
                })
                .toList();
    }
}
