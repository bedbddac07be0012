package io.luminova.web.cache;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.PatternIndex;
import io.luminova.web.CachedRoutes;
import io.luminova.web.RouteLookup;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.RoutingException;
import io.luminova.web.middleware.RequestMiddleware;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.RequestPath;
import org.springframework.web.HttpMediaTypeException;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;

/**
 * Finds the cached route for a path with a static suffix, such as {@code /intro} for {@code /intro.html}, before the
 * usual lookup runs.
 */
record SuffixedPages(
        List<StaticSuffix> suffixes, PatternIndex<Endpoint> routes, Set<Endpoint> cached, RouteLookup lookup) {

    /** Null leaves the request to the usual lookup. */
    @Nullable
    HandlerExecutionChain select(HttpServletRequest request, RoutePath path, CachedRoutes cache) throws Exception {
        SuffixedRequest plain = withoutSuffix(request, path);
        if (plain == null) {
            return null;
        }
        String suffix = plain.suffix().text();
        RoutePath cut = RoutePath.parse(path.sent().substring(0, path.sent().length() - suffix.length()));
        List<Endpoint> matches = cut.isRoutable() ? routes.all(request.getMethod(), cut) : List.of();
        if (matches.stream().noneMatch(cached::contains) || isTaken(request, path, suffix)) {
            return null;
        }
        // From here on, interceptors and error scopes read the path without its suffix.
        RequestPath sent = ServletRequestPathUtils.getParsedRequestPath(request);
        ServletRequestPathUtils.parseAndCache(plain);
        request.removeAttribute(UrlPathHelper.PATH_ATTRIBUTE);
        HandlerExecutionChain chain = cachedChain(matches.get(0), plain, cut, cache);
        if (chain == null) {
            ServletRequestPathUtils.setParsedRequestPath(sent, request);
            Call.clear(request);
            return null;
        }
        RequestMiddleware middleware = lookup.middleware(request, cut);
        return middleware == null
                ? chain
                : middleware.around(chain, Objects.requireNonNullElse(cache.seenByMiddleware(chain, plain), plain));
    }

    private @Nullable SuffixedRequest withoutSuffix(HttpServletRequest request, RoutePath path) {
        for (StaticSuffix suffix : suffixes) {
            if (suffix.ends(path) && PageCaching.reads(request)) {
                return new SuffixedRequest(request, suffix);
            }
        }
        return null;
    }

    private @Nullable HandlerExecutionChain cachedChain(
            Endpoint best, SuffixedRequest plain, RoutePath cut, CachedRoutes cache) throws Exception {
        HandlerExecutionChain selected;
        try {
            selected = lookup.select(plain, cut);
        } catch (HttpMediaTypeException unfit) {
            return cached.contains(best)
                    ? lookup.failing(new RoutingException(HttpStatus.NOT_FOUND.value()), plain)
                    : null;
        } catch (ServletException | ResponseStatusException refused) {
            return cached.contains(best) ? lookup.failing(refused, plain) : null;
        }
        HandlerExecutionChain chain = selected == null ? null : cache.around(selected, plain);
        if (chain == null || !(chain.getHandler() instanceof CachedMethod)) {
            return null;
        }
        return Objects.requireNonNullElse(
                lookup.redirectIfUnchecked(plain, cut, plain.suffix().text()), chain);
    }

    /** Whether a route, one of Spring's handlers or a static file has the name with its suffix. */
    private boolean isTaken(HttpServletRequest request, RoutePath path, String suffix) throws Exception {
        return routes.all(request.getMethod(), path).stream()
                        .anyMatch(route -> route.definition().pattern().source().endsWith(suffix))
                || lookup.isTakenInSpring(request, suffix);
    }
}
