package io.luminova.web.index;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.web.index.MappingIndex.MappedMethod;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Spring's mapping of annotated controllers, which tries only the mappings that the tree finds for a path. Matching,
 * ranking and refusing are inherited, and whatever is out of the ordinary goes through the inherited lookup whole.
 *
 * <p>It is not final, so that advice which applies to Spring's mapping can proxy it too.
 */
public class IndexedHandlerMapping extends RequestMappingHandlerMapping {

    /** Held while the mappings change, and while they are indexed. */
    private final ReentrantLock changes = new ReentrantLock();

    /**
     * A HashMap that is changed as Spring changes its own, and so has the same order. That order shows in the Allow and
     * Accept headers of a refusal.
     */
    private final Map<RequestMappingInfo, List<RoutePattern>> outlines = new HashMap<>();

    /** Null from a change until the next lookup. */
    private volatile @Nullable MappingIndex index;

    IndexedHandlerMapping() {}

    @Override
    public void afterPropertiesSet() {
        super.afterPropertiesSet();
        index();
    }

    @Override
    protected void registerHandlerMethod(Object handler, Method method, RequestMappingInfo mapping) {
        change(() -> {
            super.registerHandlerMethod(handler, method, mapping);
            outlines.putIfAbsent(mapping, outlinesOf(mapping, hasStandardMatcher()));
        });
    }

    /** A mapping that was built by hand does not tell which PathMatcher it has. */
    @Override
    public void registerMapping(RequestMappingInfo mapping, Object handler, Method method) {
        change(() -> {
            super.registerMapping(mapping, handler, method);
            outlines.putIfAbsent(mapping, outlinesOf(mapping, false));
        });
    }

    @Override
    public void unregisterMapping(RequestMappingInfo mapping) {
        change(() -> {
            super.unregisterMapping(mapping);
            outlines.remove(mapping);
        });
    }

    /** The index goes first. A lookup that still has it holds Spring's read lock, for which the change then waits. */
    private void change(Runnable change) {
        changes.lock();
        try {
            index = null;
            change.run();
        } finally {
            changes.unlock();
        }
    }

    private List<RoutePattern> outlinesOf(RequestMappingInfo mapping, boolean standardMatcher) {
        boolean readable = mapping.getPathPatternsCondition() != null
                ? usesPathPatterns()
                : !usesPathPatterns() && standardMatcher;
        return readable
                ? mapping.getPatternValues().stream()
                        .flatMap(pattern -> PathOutlines.ofPattern(pattern).stream())
                        .toList()
                : List.of(PathOutlines.EVERY_PATH);
    }

    /** Whether the matcher is Spring's own and splits at slashes. */
    @SuppressWarnings("removal")
    boolean hasStandardMatcher() {
        return getPathMatcher().getClass() == AntPathMatcher.class
                && getPathMatcher().combine("a", "b").equals("a/b");
    }

    /** Null while another thread changes or indexes the mappings. To wait for it under Spring's read lock could deadlock. */
    private @Nullable MappingIndex index() {
        MappingIndex current = index;
        if (current == null && changes.tryLock()) {
            try {
                current = new MappingIndex(outlines, getHandlerMethods());
                index = current;
            } finally {
                changes.unlock();
            }
        }
        return current;
    }

    @Override
    protected @Nullable HandlerMethod lookupHandlerMethod(String lookupPath, HttpServletRequest request)
            throws Exception {
        MappingIndex current = index();
        if (current == null || current.hasDirectMapping(lookupPath, request)) {
            return super.lookupHandlerMethod(lookupPath, request);
        }
        RoutePath outline = usesPathPatterns()
                ? PathOutlines.ofPath(
                        ServletRequestPathUtils.getParsedRequestPath(request).pathWithinApplication())
                : PathOutlines.ofPath(lookupPath);
        return outline == null
                ? super.lookupHandlerMethod(lookupPath, request)
                : choose(current.candidates(outline), lookupPath, request);
    }

    private @Nullable HandlerMethod choose(List<MappedMethod> candidates, String lookupPath, HttpServletRequest request)
            throws Exception {
        List<MappedMethod> matches = new ArrayList<>(2);
        for (MappedMethod candidate : candidates) {
            RequestMappingInfo match = getMatchingMapping(candidate.mapping(), request);
            if (match != null) {
                matches.add(new MappedMethod(match, candidate.method()));
            }
        }
        if (matches.isEmpty()) {
            Set<RequestMappingInfo> mappings = new LinkedHashSet<>();
            candidates.forEach(candidate -> mappings.add(candidate.mapping()));
            return handleNoMatch(mappings, lookupPath, request);
        }
        if (matches.size() > 1) {
            Comparator<MappedMethod> ranking =
                    Comparator.comparing(MappedMethod::mapping, getMappingComparator(request));
            matches.sort(ranking);
            // Spring has answers of its own for a tie, and for a preflight that several mappings take.
            if (CorsUtils.isPreFlightRequest(request) || ranking.compare(matches.get(0), matches.get(1)) == 0) {
                return super.lookupHandlerMethod(lookupPath, request);
            }
        }
        MappedMethod best = matches.get(0);
        request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, best.method());
        handleMatch(best.mapping(), lookupPath, request);
        return best.method();
    }
}
