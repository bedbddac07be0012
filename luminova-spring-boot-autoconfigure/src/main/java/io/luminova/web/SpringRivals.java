package io.luminova.web;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.PatternText;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.pattern.RoutePatternException;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteDefinition;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** The patterns of Spring's own mappings, read as Luminova's, so that one ranking decides between the two. */
final class SpringRivals {
    private static final Pattern TOKEN = Pattern.compile("\\{(?:[^{}]|\\{[^{}]*})*}|\\*\\*|[*?]|[^{*?]+|\\{");

    /**
     * One pattern of a mapping.
     *
     * @param conditional whether it has conditions besides path and method
     */
    private record Rival(
            HandlerMapping mapping,
            String source,
            RoutePattern pattern,
            Set<Verb> verbs,
            boolean conditional,
            String handler) {}

    private final PatternParser parser = new PatternParser(Map.of());
    private final List<Rival> found = new ArrayList<>();
    private final PatternIndex<Rival> index;

    SpringRivals(List<HandlerMapping> mappings) {
        for (HandlerMapping mapping : mappings) {
            if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
                methods.getHandlerMethods()
                        .forEach((info, method) -> info.getPatternValues()
                                .forEach(pattern ->
                                        add(mapping, pattern, verbs(info), isConditional(info), method.toString())));
            } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
                urls.getHandlerMap().forEach((pattern, handler) -> {
                    if (!(handler instanceof ResourceHttpRequestHandler
                            || handler instanceof DefaultServletHttpRequestHandler)) {
                        add(mapping, pattern, Set.of(Verb.ANY), true, handler.toString());
                    }
                });
            }
        }
        this.index = PatternIndex.of(found.stream()
                .map(rival -> new PatternIndex.Entry<>(rival, rival.verbs(), rival.pattern(), null))
                .toList());
    }

    static boolean canRead(HandlerMapping mapping) {
        return mapping instanceof RequestMappingInfoHandlerMapping || mapping instanceof AbstractUrlHandlerMapping;
    }

    private void add(HandlerMapping mapping, String source, Set<Verb> verbs, boolean conditional, String handler) {
        try {
            found.add(new Rival(mapping, source, parser.parse(translate(source)), verbs, conditional, handler));
        } catch (RoutePatternException matchesNoRoutablePath) {
            // Such as "/a//b": no route can compete for it.
        }
    }

    /**
     * A constraint becomes an expression that takes any segment. That keeps its rank, and whether it really matches is
     * Spring's to say.
     */
    private static String translate(String pattern) {
        return TOKEN.matcher(pattern).replaceAll(token -> {
            String text = token.group();
            boolean alone = pattern.startsWith("/", token.start() - 1)
                    && (token.end() == pattern.length() || pattern.startsWith("/", token.end()));
            if (text.equals("**") || text.startsWith("{*")) {
                return "(:root)";
            } else if (text.equals("*")) {
                return alone ? "(:string)" : "(:mixed)";
            } else if (text.equals("?")) {
                return "([^/])";
            } else if (text.startsWith("{") && text.endsWith("}")) {
                return text.contains(":") ? "([^/]*)" : "(:string)";
            }
            return Matcher.quoteReplacement(PatternText.quote(text).replace(".", "\\."));
        });
    }

    private static Set<Verb> verbs(RequestMappingInfo info) {
        Set<Verb> verbs = EnumSet.noneOf(Verb.class);
        info.getMethodsCondition().getMethods().stream()
                .filter(method -> method != RequestMethod.TRACE)
                .forEach(method -> verbs.add(Verb.valueOf(method.name())));
        return info.getMethodsCondition().isEmpty() ? Set.of(Verb.ANY) : verbs;
    }

    private static boolean isConditional(RequestMappingInfo info) {
        return !info.getParamsCondition().isEmpty()
                || !info.getHeadersCondition().isEmpty()
                || !info.getConsumesCondition().isEmpty()
                || !info.getProducesCondition().isEmpty()
                || !info.getVersionCondition().isEmpty()
                || info.getCustomCondition() != null;
    }

    void checkForClash(RouteDefinition route, Consumer<Mistake> mistakes) {
        if (!route.pattern().isLiteral()) {
            return;
        }
        for (Rival rival :
                index.all(RoutePath.parse(requireNonNull(route.pattern().expand(List.of()))))) {
            boolean slashOfItsOwn =
                    rival.source().length() > 1 && rival.source().endsWith("/");
            if (rival.pattern().equals(route.pattern())
                    && !rival.conditional()
                    && !slashOfItsOwn
                    && !Collections.disjoint(rival.verbs(), route.verbs())) {
                mistakes.accept(route.mistake(
                        "Spring's mapping of " + rival.handler() + " has the same path and method.",
                        "Keep one of them."));
            }
        }
    }

    /** False if Spring can win none of the route's requests, which then never has to ask. */
    boolean mayBeat(RouteDefinition route) {
        return found.stream().anyMatch(rival -> rival.pattern().mayOverlap(route.pattern()) && beats(rival, route));
    }

    /** Spring's chain, if it has a handler for the request that ranks at least as high as the route. */
    @Nullable
    HandlerExecutionChain winner(RouteDefinition route, String method, RoutePath path, HttpServletRequest request)
            throws Exception {
        List<Rival> better = index.all(method, path).stream()
                .filter(rival -> beats(rival, route))
                .toList();
        for (HandlerMapping mapping :
                better.stream().map(Rival::mapping).distinct().toList()) {
            request.removeAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
            try {
                HandlerExecutionChain chain = mapping.getHandler(request);
                // Its choice may have fallen on a broader pattern, because a condition of the better one was not met.
                Object chosen = request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
                if (chain != null
                        && better.stream().anyMatch(rival -> rival.source().equals(chosen))) {
                    return chain;
                }
            } catch (ServletException conditionNotMet) {
                // The route may take what Spring's mapping will not.
            }
        }
        return null;
    }

    private static boolean beats(Rival rival, RouteDefinition route) {
        int order = RoutePattern.BY_RANK.compare(rival.pattern(), route.pattern());
        return order != 0
                ? order < 0
                : !rival.verbs().contains(Verb.ANY) || route.verbs().contains(Verb.ANY);
    }
}
