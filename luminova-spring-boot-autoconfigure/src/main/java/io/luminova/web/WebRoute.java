package io.luminova.web;

import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.web.invoke.Endpoint;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.ConsumesRequestCondition;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;

/**
 * A route with all that serving it needs.
 *
 * @param cors from {@code @CrossOrigin}
 * @param ttl how long its pages are cached, or null if they are not
 * @param rivalled whether a mapping of Spring's may win one of its paths
 * @param open whether its first segment is not plain text, so that a static file may have one of its paths
 * @param plain whether it wins as soon as the table finds it
 */
record WebRoute(
        Endpoint endpoint,
        ConsumesRequestCondition consumes,
        ProducesRequestCondition produces,
        @Nullable CorsConfiguration cors,
        @Nullable Duration ttl,
        boolean rivalled,
        boolean open,
        boolean plain) {

    private static final ConsumesRequestCondition CONSUMES_ALL = new ConsumesRequestCondition();
    private static final ProducesRequestCondition PRODUCES_ALL = new ProducesRequestCondition();

    static WebRoute of(
            Endpoint endpoint,
            @Nullable Duration ttl,
            SpringRivals rivals,
            ConfigurableListableBeanFactory beans,
            Consumer<Mistake> mistakes) {
        RouteDefinition route = endpoint.definition();
        ConsumesRequestCondition consumes = CONSUMES_ALL;
        ProducesRequestCondition produces = PRODUCES_ALL;
        CorsConfiguration cors = null;
        try {
            if (route.isNegotiated()) {
                consumes = consumes(endpoint);
                produces = new ProducesRequestCondition(
                        route.produces().toArray(String[]::new),
                        null,
                        beans.getBean("mvcContentNegotiationManager", ContentNegotiationManager.class));
            }
            cors = CrossOrigins.read(route, beans::resolveEmbeddedValue);
        } catch (IllegalArgumentException e) {
            mistakes.accept(
                    route.mistake(String.valueOf(e.getMessage()), "Check consumes, produces and @CrossOrigin."));
        }
        rivals.checkForClash(route, mistakes);
        boolean rivalled = rivals.mayBeat(route);
        boolean open =
                route.pattern().leadingLiterals().isEmpty() && !route.pattern().isLiteral();
        return new WebRoute(
                endpoint, consumes, produces, cors, ttl, rivalled, open, !rivalled && !open && !route.isNegotiated());
    }

    private static ConsumesRequestCondition consumes(Endpoint endpoint) {
        ConsumesRequestCondition consumes =
                new ConsumesRequestCondition(endpoint.definition().consumes().toArray(String[]::new));
        HandlerMethod method = endpoint.declaredMethod();
        if (method != null) {
            Stream.of(method.getMethodParameters())
                    .map(parameter -> parameter.getParameterAnnotation(RequestBody.class))
                    .filter(Objects::nonNull)
                    .forEach(body -> consumes.setBodyRequired(body.required()));
        }
        return consumes;
    }

    /** Narrowed to the media types that one request accepts. */
    WebRoute producing(ProducesRequestCondition accepted) {
        return new WebRoute(endpoint, consumes, accepted, cors, ttl, rivalled, open, false);
    }

    boolean isCached() {
        return ttl != null;
    }

    RouteDefinition definition() {
        return endpoint.definition();
    }
}
