package io.luminova.web;

import io.luminova.routing.table.Precedence;
import io.luminova.routing.table.RouteDefinition;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.mvc.condition.NameValueExpression;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * The route that {@code RouteSelector} chooses when several match a request's path and method. Spring's conditions,
 * such as {@code produces}, decide in Spring's order.
 *
 * @param met the route's conditions, as far as the request meets them
 * @param cors the CORS settings that apply besides the application's
 */
record ConditionChoice(
        WebRoute route, RequestMappingInfo met, @Nullable CorsConfiguration cors) {
    /** The best ranked route that fits; of several with its pattern, the one that fits best. */
    static @Nullable ConditionChoice among(List<WebRoute> ranked, HttpServletRequest request) {
        List<ConditionChoice> fitting = new ArrayList<>();
        ConditionChoice best = null;
        for (WebRoute route : ranked) {
            RequestMappingInfo met = SpringConditions.match(route.mapping(), request);
            if (met != null) {
                ConditionChoice choice = new ConditionChoice(route, met, route.cors());
                fitting.add(choice);
                best = best == null || choice.beats(best, request) ? choice : best;
            }
        }
        ProducesRequestCondition.clearMediaTypesAttribute(request);
        if (best != null
                && fitting.size() > 1
                && CorsUtils.isPreFlightRequest(request)
                && fitting.stream().allMatch(choice -> choice.cors != null)) {
            // A preflight lacks the headers that will decide. As in Spring it passes, and the request itself is
            // checked.
            CorsConfiguration any = new CorsConfiguration();
            any.addAllowedOriginPattern(CorsConfiguration.ALL);
            any.addAllowedMethod(CorsConfiguration.ALL);
            any.addAllowedHeader(CorsConfiguration.ALL);
            any.setAllowCredentials(true);
            return new ConditionChoice(best.route, best.met, any);
        }
        return best;
    }

    private boolean beats(ConditionChoice best, HttpServletRequest request) {
        RouteDefinition own = route.definition();
        RouteDefinition other = best.route.definition();
        // Media types alone do not lift ANY over a named method.
        boolean level = Precedence.RANKING.compare(own, other) == 0
                || !own.conditions().agreesBeyondMediaTypes(other.conditions())
                || !Objects.equals(met.getCustomCondition(), best.met.getCustomCondition());
        return own.pattern().equals(other.pattern()) && level && met.compareTo(best.met, request) < 0;
    }

    /** The request headers that decide between the routes, for {@code Vary}. */
    static List<String> decidingHeaders(List<WebRoute> ranked) {
        Stream<String> accept = ranked.stream()
                                .map(route -> route.mapping().getProducesCondition())
                                .distinct()
                                .count()
                        > 1
                ? Stream.of(HttpHeaders.ACCEPT)
                : Stream.empty();
        Stream<String> named = ranked.size() == 1
                ? Stream.empty()
                : ranked.stream()
                        .flatMap(route -> route.mapping().getHeadersCondition().getExpressions().stream())
                        .map(NameValueExpression::getName);
        return Stream.concat(accept, named).distinct().toList();
    }
}
