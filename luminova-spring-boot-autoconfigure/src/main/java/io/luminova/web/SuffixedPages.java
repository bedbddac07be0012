package io.luminova.web;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.PatternIndex;
import io.luminova.web.cache.PageCaching;
import io.luminova.web.cache.SuffixedRequest;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.RoutingException;
import io.luminova.web.middleware.RequestMiddleware;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.RequestPath;
import org.springframework.web.HttpMediaTypeException;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;

/** Leads {@code /intro.html} to the cached route for {@code /intro}. */
record SuffixedPages(
        PageCaching caching,
        PatternIndex<WebRoute> routes,
        RouteSelector selector,
        RequestGuards middleware,
        SpringMappings others,
        RouteChains chains,
        PathChecks checks) {

    /** Null leaves the request to the usual lookup. */
    @Nullable
    HandlerExecutionChain select(HttpServletRequest request, RoutePath path) throws Exception {
        SuffixedRequest plain = caching.withoutSuffix(request, path);
        if (plain == null) {
            return null;
        }
        String suffix = plain.suffix().text();
        RoutePath cut = RoutePath.parse(path.sent().substring(0, path.sent().length() - suffix.length()));
        List<WebRoute> matches = cut.isRoutable() ? routes.all(request.getMethod(), cut) : List.of();
        if (matches.stream().noneMatch(WebRoute::isCached) || isTaken(request, path, suffix)) {
            return null;
        }
        // From here on, interceptors and error scopes read the path without its suffix.
        RequestPath sent = ServletRequestPathUtils.getParsedRequestPath(request);
        ServletRequestPathUtils.parseAndCache(plain);
        request.removeAttribute(UrlPathHelper.PATH_ATTRIBUTE);
        HandlerExecutionChain chain = cachedChain(matches.get(0), plain, cut);
        if (chain == null) {
            ServletRequestPathUtils.setParsedRequestPath(sent, request);
            Call.clear(request);
            return null;
        }
        RequestMiddleware guards = middleware.inDispatcher(request, cut);
        if (guards == null) {
            return chain;
        }
        HandlerExecutionChain guarded = guards.around(chain);
        return new HandlerExecutionChain(
                guarded.getHandler(),
                guarded.getInterceptorList().stream()
                        .map(each -> each instanceof RequestMiddleware ? new Seeing(plain, each) : each)
                        .toList());
    }

    /** Shows middleware the request without its suffix. */
    private record Seeing(HttpServletRequest plain, HandlerInterceptor middleware) implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws Exception {
            return middleware.preHandle(plain, response, handler);
        }

        @Override
        public void postHandle(
                HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView view)
                throws Exception {
            middleware.postHandle(plain, response, handler, view);
        }
    }

    private @Nullable HandlerExecutionChain cachedChain(WebRoute best, SuffixedRequest plain, RoutePath cut)
            throws Exception {
        HandlerExecutionChain chain;
        try {
            chain = selector.select(plain, cut);
        } catch (HttpMediaTypeException unfit) {
            return best.isCached() ? chains.failing(new RoutingException(HttpStatus.NOT_FOUND.value()), plain) : null;
        } catch (ServletException | ResponseStatusException refused) {
            return best.isCached() ? chains.failing(refused, plain) : null;
        }
        if (chain == null || !PageCaching.serves(chain)) {
            return null;
        }
        // Filters have judged the address as it was sent, and a rule for /admin does not cover /admin.html.
        return checks.missSuffix(plain, cut, plain.suffix().text())
                ? chains.redirect(best, plain.getRequestURI(), plain)
                : chain;
    }

    /** Whether a route, one of Spring's handlers or a static file has the name with its suffix. */
    private boolean isTaken(HttpServletRequest request, RoutePath path, String suffix) throws Exception {
        if (routes.all(request.getMethod(), path).stream()
                .anyMatch(route -> route.definition().pattern().source().endsWith(suffix))) {
            return true;
        }
        try {
            HandlerExecutionChain spring = others.askForRealHandler(request, new HashSet<>(), true);
            boolean byCapture = spring != null
                    && spring.getHandler() instanceof HandlerMethod
                    && !String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE))
                            .endsWith(suffix);
            return byCapture ? others.askForStaticFile(request) != null : spring != null;
        } catch (ServletException unfit) {
            return false;
        }
    }
}
