package io.luminova.web;

import io.luminova.routing.Verb;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.Target;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.util.StringValueResolver;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.CorsConfiguration;

/** Reads {@code @CrossOrigin} as Spring does for its own mappings, where that code is not open to others. */
final class CrossOrigins {
    private CrossOrigins() {}

    static @Nullable CorsConfiguration read(RouteDefinition route, StringValueResolver properties) {
        if (!(route.target() instanceof Target.OfMethod target)) {
            return null;
        }
        List<CrossOrigin> annotations = Stream.of(target.type(), target.method())
                .map(element -> AnnotatedElementUtils.findMergedAnnotation(element, CrossOrigin.class))
                .filter(Objects::nonNull)
                .toList();
        if (annotations.isEmpty()) {
            return null;
        }
        CorsConfiguration cors = new CorsConfiguration();
        UnaryOperator<String> resolve = text -> Objects.requireNonNullElse(properties.resolveStringValue(text), "");
        for (CrossOrigin annotation : annotations) {
            Stream.of(annotation.origins()).map(resolve).forEach(cors::addAllowedOrigin);
            Stream.of(annotation.originPatterns()).map(resolve).forEach(cors::addAllowedOriginPattern);
            Stream.of(annotation.allowedHeaders()).map(resolve).forEach(cors::addAllowedHeader);
            Stream.of(annotation.exposedHeaders()).map(resolve).forEach(cors::addExposedHeader);
            Stream.of(annotation.methods()).map(RequestMethod::name).forEach(cors::addAllowedMethod);
            flag(resolve.apply(annotation.allowCredentials()), cors::setAllowCredentials);
            flag(resolve.apply(annotation.allowPrivateNetwork()), cors::setAllowPrivateNetwork);
            if (annotation.maxAge() >= 0) {
                cors.setMaxAge(annotation.maxAge());
            }
        }
        if (CollectionUtils.isEmpty(cors.getAllowedMethods())) {
            route.verbs()
                    .forEach(verb -> cors.addAllowedMethod(verb == Verb.ANY ? CorsConfiguration.ALL : verb.name()));
        }
        return cors.applyPermitDefaultValues();
    }

    private static void flag(String value, Consumer<Boolean> setter) {
        if (value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false")) {
            setter.accept(Boolean.valueOf(value));
        } else if (!value.isEmpty()) {
            throw new IllegalArgumentException("@CrossOrigin takes \"true\" or \"false\", not \"" + value + "\".");
        }
    }
}
