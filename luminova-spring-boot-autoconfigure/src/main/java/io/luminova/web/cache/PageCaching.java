package io.luminova.web.cache;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.Views;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;

/** The page cache as the handler mapping uses it. */
public final class PageCaching {
    private static final Log log = LogFactory.getLog(PageCaching.class);
    private static final String EXCHANGE = PageExchange.class.getName();

    /**
     * What the application has set.
     *
     * @param defaultTtl for a {@code @PageCache} that names none
     * @param maxPageSize in bytes
     * @param maxWait for another request that renders the same page
     */
    public record Settings(
            boolean enabled,
            Duration defaultTtl,
            long maxPageSize,
            Duration maxWait,
            Ignored ignored,
            List<StaticSuffix> suffixes) {}

    /** The parts of Spring MVC that serve the routes of one context. */
    public record Support(Views views, ContentNegotiationStrategy negotiation, HandlerAdapter adapter) {}

    private final Settings settings;
    private final PageStore store;
    private final RenderQueue queue;
    private final SkippedAdvice skippedAdvice = new SkippedAdvice();
    private final Set<Endpoint> warnedOf = ConcurrentHashMap.newKeySet();

    public PageCaching(Settings settings, PageStore store) {
        this.settings = settings;
        this.store = store;
        this.queue = new RenderQueue(settings.maxWait());
    }

    public PageStore store() {
        return store;
    }

    boolean enabled() {
        return settings.enabled();
    }

    Duration defaultTtl() {
        return settings.defaultTtl();
    }

    long maxPageSize() {
        return settings.maxPageSize();
    }

    Ignored ignored() {
        return settings.ignored();
    }

    RenderQueue queue() {
        return queue;
    }

    SkippedAdvice skippedAdvice() {
        return skippedAdvice;
    }

    void warnOnce(Endpoint route, String reason) {
        if (warnedOf.add(route)) {
            log.warn("A page of " + route.definition().target().describe() + " is not cached, because " + reason + ".");
        }
    }

    /** The request without its static suffix, or null if it has none. */
    public @Nullable SuffixedRequest withoutSuffix(HttpServletRequest request, RoutePath path) {
        for (StaticSuffix suffix : settings.suffixes()) {
            if (suffix.ends(path) && reads(request)) {
                return new SuffixedRequest(request, suffix);
            }
        }
        return null;
    }

    /** The chain of a cached route, with the cache behind all of its interceptors. */
    public HandlerExecutionChain around(
            HandlerExecutionChain chain, Call call, Duration ttl, HttpServletRequest request, Support support) {
        if (!reads(request) || !(chain.getHandler() instanceof HandlerMethod method)) {
            return chain;
        }
        List<HandlerInterceptor> interceptors = new ArrayList<>(chain.getInterceptorList());
        PageExchange exchange;
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            RequestReads.of(request).endFilters();
            exchange = new PageExchange(this, call, ttl, request instanceof SuffixedRequest cut ? cut.suffix() : null);
            interceptors.add(new Hits(exchange, method, support.negotiation()));
        } else if (request.getAttribute(EXCHANGE) instanceof PageExchange begun && begun.isFor(call)) {
            exchange = begun;
        } else {
            return chain;
        }
        // First after CORS, so that its postHandle is last, and the others still see the view's name and can set
        // headers.
        PageCompletion completion = new PageCompletion(support.views(), exchange);
        interceptors.add(
                !interceptors.isEmpty() && interceptors.get(0) instanceof CorsConfigurationSource ? 1 : 0, completion);
        return new HandlerExecutionChain(
                new PageCacheAdapter.CachedMethod(method, support.adapter(), exchange, completion), interceptors);
    }

    /** Whether a chain is that of a cached route. */
    public static boolean serves(HandlerExecutionChain chain) {
        return chain.getHandler() instanceof PageCacheAdapter.CachedMethod;
    }

    /** Keeps a page from being stored if the dispatch is one that it has made. */
    public static void noteDispatch(HttpServletRequest request) {
        if (!isTheClients(request)) {
            RequestReads.noteDispatch(request);
        }
    }

    static boolean reads(HttpServletRequest request) {
        return (request.getMethod().equals("GET") || request.getMethod().equals("HEAD")) && isTheClients(request);
    }

    /** False for a forward, an include and an error dispatch. */
    static boolean isTheClients(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.REQUEST
                || request.getDispatcherType() == DispatcherType.ASYNC;
    }

    private record Hits(PageExchange exchange, HandlerMethod method, ContentNegotiationStrategy negotiation)
            implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws IOException {
            request.setAttribute(EXCHANGE, exchange);
            return !exchange.answer(request, response, method, negotiation);
        }
    }
}
