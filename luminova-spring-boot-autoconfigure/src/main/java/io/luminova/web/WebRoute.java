package io.luminova.web;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.middleware.GuardChain;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/**
 * A route with what was prepared at start-up for serving it: its endpoint, named guards, conditions and CORS settings.
 * A lookup in the table returns one.
 */
final class WebRoute {
    private final Endpoint endpoint;
    private final @Nullable GuardChain guards;
    private final SpringConditions spring;
    private final @Nullable CorsConfiguration cors;

    private final boolean conditional;
    private final FileRule files;
    private volatile boolean hasCompetitor;
    private volatile @Nullable RequestMappingInfo mapping;
    private volatile @Nullable PathPattern springPattern;
    private volatile boolean springPatternKnown;

    /** Says when a static file is served in place of a route that matches the file's path. */
    enum FileRule {
        NEVER,
        /** It spans segments and returns bodies: it cannot mean to forward to itself. */
        ON_A_FORWARD,
        /** It spans segments and may forward, as the page of a single-page application does. */
        WITH_AN_EXTENSION,
        /** Its first segment is not plain text. */
        ALWAYS
    }

    /**
     * @param contested whether another route with its pattern may outrank it by a condition
     */
    WebRoute(
            Endpoint endpoint,
            @Nullable GuardChain guards,
            boolean contested,
            SpringConditions spring,
            Consumer<Mistake> mistakes) {
        RouteDefinition route = endpoint.definition();
        this.endpoint = endpoint;
        this.guards = guards;
        this.spring = spring;
        this.conditional = contested || route.isConditional();
        this.files = fileRule(endpoint);

        CorsConfiguration declared = null;
        try {
            if (conditional) {
                mapping();
            }
            declared = spring.corsOf(route);
        } catch (IllegalArgumentException | IllegalStateException e) {
            mistakes.accept(route.mistake(String.valueOf(e.getMessage()), "Check its conditions and @CrossOrigin."));
        }
        this.cors = declared;
    }

    private static FileRule fileRule(Endpoint route) {
        RoutePattern pattern = route.pattern();
        if (pattern.leadingLiterals().isEmpty() && !pattern.isLiteral()) {
            return FileRule.ALWAYS;
        } else if (!pattern.hasCatchAll()) {
            return FileRule.NEVER;
        }
        HandlerMethod method = route.declaredMethod();
        Class<?> result = method == null ? View.class : method.getMethod().getReturnType();
        boolean view = result == ModelAndView.class
                || View.class.isAssignableFrom(result)
                || result == void.class
                || (!route.returnsBody() && !HttpEntity.class.isAssignableFrom(result));
        return view ? FileRule.WITH_AN_EXTENSION : FileRule.ON_A_FORWARD;
    }

    private static @Nullable PathPattern parse(String source) {
        try {
            return source.contains("(") ? null : PathPatternParser.defaultInstance.parse(source);
        } catch (PatternParseException onlyLuminovas) {
            return null;
        }
    }

    boolean yieldsToAFile(HttpServletRequest request, RoutePath path) {
        return switch (files) {
            case NEVER -> false;
            case ALWAYS -> true;
            case ON_A_FORWARD -> request.getDispatcherType() == DispatcherType.FORWARD;
            case WITH_AN_EXTENSION ->
                request.getDispatcherType() == DispatcherType.FORWARD
                        || StringUtils.getFilenameExtension(path.text()) != null;
        };
    }

    /**
     * Whether a match of path and method is enough to serve the request, so that no condition or other handler has to
     * be checked.
     */
    boolean isPlain() {
        return !conditional && files == FileRule.NEVER && !hasCompetitor;
    }

    /** Whether more than path and method decide that it serves a request. */
    boolean isConditional() {
        return conditional;
    }

    /** Whether a mapping of Spring's may win one of its paths. */
    boolean hasCompetitor() {
        return hasCompetitor;
    }

    void setHasCompetitor(boolean hasCompetitor) {
        this.hasCompetitor = hasCompetitor;
    }

    Endpoint endpoint() {
        return endpoint;
    }

    /** Null if it has no named guards. */
    @Nullable
    GuardChain guards() {
        return guards;
    }

    RouteDefinition definition() {
        return endpoint.definition();
    }

    /** Its conditions in Spring's form. */
    RequestMappingInfo mapping() {
        RequestMappingInfo known = mapping;
        if (known == null) {
            known = spring.mappingOf(endpoint);
            mapping = known;
        }
        return known;
    }

    /** From {@code @CrossOrigin}. */
    @Nullable
    CorsConfiguration cors() {
        return cors;
    }

    /** Null for a pattern that is not in Spring's syntax. It is parsed at the first request, to spare the start. */
    @Nullable
    PathPattern springPattern() {
        if (!springPatternKnown) {
            springPattern = parse(definition().pattern().source());
            springPatternKnown = true;
        }
        return springPattern;
    }
}
