package io.luminova.web.cache;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.DigestUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.util.WebUtils;

/** One request to a cached route: answered from the cache, or rendered and then stored. */
final class PageExchange {
    private static final String STATUS = "Cache-Status";

    private final PageCaching caching;
    private final Endpoint endpoint;
    private final RoutePath path;
    private final Duration ttl;
    private final @Nullable StaticSuffix suffix;

    /** Null if this request is not to fill the cache. */
    private @Nullable Miss miss;

    private RenderQueue.@Nullable Turn turn;

    private volatile boolean leftWithoutCacheControl;
    private boolean securedMeanwhile;

    /** What is known before the route runs. */
    private record Miss(PageStore.Slot slot, RequestReads reads, RequestTraits traits, HttpHeaders headersBefore) {}

    PageExchange(PageCaching caching, Call call, Duration ttl, @Nullable StaticSuffix suffix) {
        this.caching = caching;
        this.endpoint = call.endpoint();
        this.path = call.path();
        this.ttl = ttl;
        this.suffix = suffix;
    }

    boolean isFor(Call call) {
        return endpoint == call.endpoint() && path.text().equals(call.path().text());
    }

    /** The request as the route is to see it. */
    HttpServletRequest seenByRoute(HttpServletRequest request) {
        // An async dispatch may bring back the request that the route was given.
        HttpServletRequest plain = suffix == null || WebUtils.getNativeRequest(request, SuffixedRequest.class) != null
                ? request
                : new SuffixedRequest(request, suffix);
        return miss == null ? plain : new WatchedRequest(plain, miss.reads());
    }

    boolean hasSuffix() {
        return suffix != null;
    }

    /** Answers from the cache if it can. */
    boolean answer(
            HttpServletRequest request,
            HttpServletResponse response,
            HandlerMethod handler,
            ContentNegotiationStrategy negotiation)
            throws IOException {
        RequestReads reads = RequestReads.of(request);
        Predicate<String> wasRead = reads.headersSoFar();
        // A filter or guard may have made the response personal already.
        if (!SharingRules.admits(request, caching.ignored())
                || !SharingRules.isShareable(response)
                || skipsAdvice(handler)) {
            return false;
        }
        HttpServletRequest seen = seenByRoute(request);
        List<MediaType> accepted;
        try {
            accepted = negotiation.resolveMediaTypes(new ServletWebRequest(seen));
        } catch (HttpMediaTypeNotAcceptableException unreadable) {
            return false;
        }
        RequestTraits traits = new RequestTraits(seen, reads, wasRead, caching.ignored());
        CacheDirectives wishes = CacheDirectives.of(request);
        boolean fills = request.getMethod().equals("GET") && !wishes.has("no-store") && !wishes.has("only-if-cached");
        PageStore.Slot slot = find(identity(seen, accepted, traits), traits, fills && !wishes.wantsRendering());
        Page page = slot == null ? null : slot.page();
        if (page != null && wishes.accepts(page)) {
            endTurn(true);
            page.restoreHeaders(response);
            response.setHeader(STATUS, "luminova; hit");
            page.send(request, response);
            return true;
        } else if (wishes.has("only-if-cached")) {
            response.setStatus(HttpStatus.GATEWAY_TIMEOUT.value());
            return true;
        } else if (slot != null && fills) {
            miss = new Miss(slot, reads, traits, Page.headersOf(response));
            reads.beginRendering();
        }
        return false;
    }

    private boolean skipsAdvice(HandlerMethod handler) {
        Optional<String> advice = caching.skippedAdvice().of(endpoint, handler);
        advice.ifPresent(name -> caching.warnOnce(
                endpoint,
                "a hit would skip " + name
                        + ", which may be there to refuse requests. Unless that is Spring Security's,"
                        + " @PageCache(skipAdvice = true) allows it"));
        return advice.isPresent();
    }

    private List<String> identity(HttpServletRequest request, List<MediaType> accepted, RequestTraits traits) {
        return List.of(
                request.getRequestURL().toString(),
                caching.ignored().cutFrom(request.getQueryString()),
                accepted.toString(),
                RequestContextUtils.getLocale(request).toLanguageTag(),
                // Routes with one pattern can differ in what they consume.
                endpoint.definition().target().describe(),
                traits.readBefore());
    }

    /** The first rendering may show that this request needs another variant, which is then waited for in its turn. */
    private PageStore.@Nullable Slot find(List<String> identity, RequestTraits traits, boolean queues) {
        PageStore.Slot slot = caching.store().find(path, identity, traits, ttl);
        long deadline = caching.queue().deadline();
        String awaited = null;
        while (queues
                && turn == null
                && slot != null
                && slot.page() == null
                && !slot.variant().equals(awaited)
                && deadline - System.nanoTime() > 0) {
            awaited = slot.variant();
            turn = caching.queue().takeOrAwait(awaited, deadline);
            // The request that got the turn looks again too, since the previous rendering may have just ended.
            slot = caching.store().find(path, identity, traits, ttl);
        }
        return slot;
    }

    /** The route has gone async, and the request is about to leave the filters. */
    void suspend(HttpServletResponse response) {
        leftWithoutCacheControl = !response.containsHeader(HttpHeaders.CACHE_CONTROL);
    }

    void resume(HttpServletResponse response) {
        securedMeanwhile = leftWithoutCacheControl && ResponseWithoutSecurityDefaults.isNeededFor(response);
    }

    /** Lets the requests go on that wait for this one. */
    void endTurn(boolean stored) {
        if (turn != null) {
            turn.end(stored);
        }
    }

    /** Null if the body is neither to be stored nor checked against a suffix. */
    @Nullable
    HeldResponse hold(HttpServletResponse response) {
        return miss == null && suffix == null
                ? null
                : new HeldResponse(response, caching.maxPageSize(), () -> endTurn(false));
    }

    /** Sends what was held, and stores it if it may be shared. It sends nothing, and gives false, for a type that the suffix rules out. */
    boolean finish(HeldResponse held, HttpServletRequest request, HttpServletResponse response) throws IOException {
        byte[] body = held.take();
        if (body == null) {
            return true;
        }
        if (suffix != null
                && response.getStatus() == HttpStatus.OK.value()
                && !suffix.allows(response.getContentType())) {
            response.setContentType(null);
            response.setContentLengthLong(-1);
            return false;
        }
        Page page = miss == null
                ? null
                : store(
                        miss,
                        body,
                        request,
                        securedMeanwhile ? new ResponseWithoutSecurityDefaults(response) : response);
        endTurn(page != null);
        if (page != null) {
            page.send(request, response);
        } else if (body.length > 0) {
            response.getOutputStream().write(body);
        }
        return true;
    }

    /** Null if the page cannot be shared. */
    private @Nullable Page store(Miss miss, byte[] body, HttpServletRequest request, HttpServletResponse response) {
        // Before the checks below read the request too.
        List<String> read = miss.traits().readBy(miss.reads()).toList();
        Duration lifetime = CacheDirectives.lifetime(response, ttl);
        String length = response.getHeader(HttpHeaders.CONTENT_LENGTH);
        // The route itself may have opened a session.
        if (response.isCommitted()
                || !SharingRules.isShareable(response)
                || lifetime.toMillis() <= 0
                || (length != null && !length.equals(Integer.toString(body.length)))
                || !SharingRules.isAnonymous(request, caching.ignored())
                || isMadeForOne(miss, body, response)) {
            return null;
        }
        if (!response.containsHeader(HttpHeaders.ETAG)) {
            // Weak, because servers do not compress a response with a strong one.
            response.setHeader(HttpHeaders.ETAG, "W/\"" + DigestUtils.md5DigestAsHex(body) + "\"");
        }
        Page page = Page.of(response, miss.headersBefore(), body, lifetime);
        Stream<String> varies = Stream.of(
                        read.stream(),
                        miss.traits().shownIn(body),
                        SharingRules.list(response, HttpHeaders.VARY).stream())
                .flatMap(Function.identity());
        if (caching.store().put(miss.slot(), page, varies, miss.traits(), ttl)) {
            response.setHeader(STATUS, "luminova; fwd=miss; stored");
        }
        return page;
    }

    /** The reasons that the response does not show, which are therefore logged. */
    private boolean isMadeForOne(Miss miss, byte[] body, HttpServletResponse response) {
        String reason = miss.reads().isDispatched()
                ? "it includes another path, whose checks a hit would skip"
                : SharingRules.usesNonce(response, body)
                        ? "it holds a nonce of its content security policy"
                        : miss.traits()
                                .personalAttribute(miss.reads())
                                .map(
                                        name -> "it reads the request attribute \"" + name
                                                + "\", which was set before the route ran."
                                                + " If that is the same for everyone, list it in luminova.page-cache.ignored-attributes")
                                .orElse(null);
        if (reason != null) {
            caching.warnOnce(endpoint, reason);
        }
        return reason != null;
    }
}
