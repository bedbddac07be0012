package io.luminova.web;

import io.luminova.routing.table.Precedence;
import io.luminova.routing.table.RouteDefinition;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpMediaTypeException;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.servlet.mvc.condition.ConsumesRequestCondition;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;

/** Chooses among matching routes by {@code consumes} and {@code produces}, with Spring's own conditions. */
final class MediaTypeChoice {
    private record Fit(WebRoute route, ConsumesRequestCondition consumes, ProducesRequestCondition produces) {}

    private MediaTypeChoice() {}

    /** The best ranked route that fits; of several with its pattern, the one that fits best. */
    static WebRoute choose(List<WebRoute> ranked, HttpServletRequest request) throws HttpMediaTypeException {
        Fit best = null;
        List<WebRoute> consuming = new ArrayList<>();
        try {
            for (WebRoute route : ranked) {
                ConsumesRequestCondition consumes = route.consumes().getMatchingCondition(request);
                ProducesRequestCondition produces = route.produces().getMatchingCondition(request);
                if (consumes != null) {
                    consuming.add(route);
                }
                if (consumes != null && produces != null) {
                    Fit fit = new Fit(route, consumes, produces);
                    best = best == null || beats(fit, best, request) ? fit : best;
                }
            }
        } finally {
            ProducesRequestCondition.clearMediaTypesAttribute(request);
        }
        if (best == null) {
            throw consuming.isEmpty()
                    ? unsupported(
                            request, types(ranked, route -> route.consumes().getConsumableMediaTypes()))
                    : new HttpMediaTypeNotAcceptableException(
                            types(consuming, route -> route.produces().getProducibleMediaTypes()));
        }
        return best.route().producing(best.produces());
    }

    private static boolean beats(Fit fit, Fit best, HttpServletRequest request) {
        RouteDefinition route = fit.route().definition();
        if (!route.pattern().equals(best.route().definition().pattern())
                || Precedence.RANKING.compare(route, best.route().definition()) != 0) {
            return false;
        }
        int order = fit.consumes().compareTo(best.consumes(), request);
        return (order != 0 ? order : fit.produces().compareTo(best.produces(), request)) < 0;
    }

    private static List<MediaType> types(List<WebRoute> routes, Function<WebRoute, Set<MediaType>> types) {
        return routes.stream()
                .flatMap(route -> types.apply(route).stream())
                .distinct()
                .toList();
    }

    private static HttpMediaTypeException unsupported(HttpServletRequest request, List<MediaType> supported) {
        try {
            MediaType sent = StringUtils.hasLength(request.getContentType())
                    ? MediaType.parseMediaType(request.getContentType())
                    : null;
            return new HttpMediaTypeNotSupportedException(sent, supported, HttpMethod.valueOf(request.getMethod()));
        } catch (InvalidMediaTypeException e) {
            return new HttpMediaTypeNotSupportedException(e.getMessage(), supported);
        }
    }
}
