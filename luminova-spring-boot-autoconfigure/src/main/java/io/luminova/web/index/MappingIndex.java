package io.luminova.web.index;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.table.PatternIndex;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.RequestMethodsRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * An immutable index of Spring's mappings by the paths that they may match. {@code IndexedHandlerMapping} asks it for a
 * request's candidates, and builds a new one when the mappings change.
 */
final class MappingIndex {

    /** A mapping and the method that serves it. */
    record MappedMethod(RequestMappingInfo mapping, HandlerMethod method) {}

    /** A 405 needs the mappings of the other methods too. */
    private static final Set<Verb> ANY_METHOD = Set.of(Verb.ANY);

    private final PatternIndex<MappedMethod> tree;
    private final Map<String, List<RequestMethodsRequestCondition>> methodsByDirectPath = new HashMap<>();

    /** Indexes mappings with their outlines, and keeps their order. */
    MappingIndex(Map<RequestMappingInfo, List<RoutePattern>> outlines, Map<RequestMappingInfo, HandlerMethod> methods) {
        List<PatternIndex.Entry<MappedMethod>> entries = new ArrayList<>();
        Set<RequestMethodsRequestCondition> readingParameters = new HashSet<>();
        outlines.forEach((mapping, patterns) -> {
            MappedMethod mapped = new MappedMethod(mapping, requireNonNull(methods.get(mapping)));
            // Spring tests parameters before paths. That parses the query and consumes a form, whichever mapping wins,
            // so one such mapping for each set of methods stays a candidate everywhere.
            boolean everywhere =
                    !mapping.getParamsCondition().isEmpty() && readingParameters.add(mapping.getMethodsCondition());
            for (RoutePattern pattern : everywhere ? List.of(PathOutlines.EVERY_PATH) : patterns) {
                entries.add(new PatternIndex.Entry<>(mapped, ANY_METHOD, pattern, null));
            }
            for (String path : mapping.getDirectPaths()) {
                methodsByDirectPath
                        .computeIfAbsent(path, unused -> new ArrayList<>())
                        .add(mapping.getMethodsCondition());
            }
        });
        this.tree = PatternIndex.of(entries);
    }

    /** Whether a mapping without wildcards has the path and the request's method. Spring finds those by a hash. */
    boolean hasDirectMapping(String lookupPath, HttpServletRequest request) {
        for (RequestMethodsRequestCondition methods : methodsByDirectPath.getOrDefault(lookupPath, List.of())) {
            if (methods.getMatchingCondition(request) != null) {
                return true;
            }
        }
        return false;
    }

    /** Every mapping whose pattern may match, once. */
    @SuppressWarnings("ReferenceEquality") // The entries of one mapping are neighbours, and share their value.
    List<MappedMethod> candidates(RoutePath outline) {
        List<MappedMethod> found = tree.all(outline);
        List<MappedMethod> distinct = new ArrayList<>(found.size());
        for (int i = 0; i < found.size(); i++) {
            if (i == 0 || found.get(i) != found.get(i - 1)) {
                distinct.add(found.get(i));
            }
        }
        return distinct;
    }
}
