package io.luminova.web.cache;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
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

/**
 * Handles one request to a cached route. It answers from the store, or lets the route render the page and then stores
 * it.
 */
final class PageExchange {
    private final PageCaching caching;
    private final Endpoint endpoint;
    private final RouteReport report;
    private final RoutePath path;
    private final Duration ttl;
    private final @Nullable StaticSuffix suffix;

    /** Null if this request is not to fill the cache. */
    private @Nullable Miss miss;

    private RenderQueue.@Nullable Turn turn;

    private volatile boolean leftWithoutCacheControl;
    private boolean securedMeanwhile;

    /** What is known before the route runs. */
    private record Miss(PageStore.Slot slot, RequestReads reads, RequestTraits traits, ForeignHeaders foreign) {}

    PageExchange(PageCaching caching, Call call, Duration ttl, @Nullable StaticSuffix suffix) {
        this.caching = caching;
        this.endpoint = call.endpoint();
        this.report = caching.reportOf(endpoint);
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
        // First, since a resolver may read a cookie, which holds a time zone too, and never read it again.
        Locale locale = RequestContextUtils.getLocale(request);
        Predicate<String> wasRead = reads.headersSoFar();
        Obstacle.Met obstacle = againstLookUp(request, response, handler);
        if (obstacle != null) {
            report.bypass(response, obstacle);
            return false;
        }
        HttpServletRequest seen = seenByRoute(request);
        List<MediaType> accepted;
        try {
            accepted = negotiation.resolveMediaTypes(new ServletWebRequest(seen));
        } catch (HttpMediaTypeNotAcceptableException unreadable) {
            report.bypass(response, Obstacle.REQUEST.met());
            return false;
        }
        RequestTraits traits = new RequestTraits(seen, reads, wasRead, caching.ignored());
        CacheDirectives wishes = CacheDirectives.of(request);
        boolean fills = request.getMethod().equals("GET") && !wishes.has("no-store") && !wishes.has("only-if-cached");
        List<String> identity = List.of(
                address(seen),
                // A filter may have taken a tenant out of it.
                address(reads.asSent()),
                accepted.toString(),
                locale.toLanguageTag(),
                // Routes with one pattern can differ in what they consume.
                endpoint.definition().target().describe(),
                traits.readBefore());
        PageStore.Slot slot = find(identity, traits, fills && !wishes.wantsRendering());
        Page page = slot == null ? null : slot.page();
        if (page != null && wishes.accepts(page)) {
            endTurn(true);
            page.restoreHeaders(response);
            report.hit(response);
            page.send(request, response);
            return true;
        } else if (wishes.has("only-if-cached")) {
            report.unanswered(response);
            response.setStatus(HttpStatus.GATEWAY_TIMEOUT.value());
            return true;
        } else if (slot == null) {
            report.bypass(response, (caching.store().isChanging(path) ? Obstacle.CHANGING : Obstacle.STORE).met());
        } else if (fills) {
            // This stands if the route fails.
            report.miss(response, Obstacle.STATUS.met());
            miss = new Miss(slot, reads, traits, new ForeignHeaders(request, response));
            reads.beginRendering();
        } else {
            report.miss(response, Obstacle.REQUEST.met());
        }
        return false;
    }

    private Obstacle.@Nullable Met againstLookUp(
            HttpServletRequest request, HttpServletResponse response, HandlerMethod handler) {
        Obstacle.Met obstacle = SharingRules.againstRequest(request, caching.ignored());
        // A filter or guard may have made the response personal already.
        obstacle = obstacle != null ? obstacle : SharingRules.againstResponse(response);
        return obstacle != null
                ? obstacle
                : caching.skippedAdvice()
                        .of(endpoint, handler)
                        .map(Obstacle.ADVICE::met)
                        .orElse(null);
    }

    private String address(HttpServletRequest request) {
        return request.getRequestURL() + "?" + caching.ignored().cutFrom(request.getQueryString());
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
        if (miss != null) {
            miss.foreign().suspend(response);
        }
        expect(Obstacle.STREAM, response);
    }

    /** The async result is there, and the request has come through filters, guards and interceptors once more. */
    void resume(HttpServletResponse response) {
        securedMeanwhile = leftWithoutCacheControl && ResponseWithoutSecurityDefaults.isNeededFor(response);
        if (miss != null) {
            miss.foreign().resume(response);
        }
        expect(Obstacle.STATUS, response);
    }

    /** Says why the page is not stored, unless something else is said before the response goes out. */
    void expect(Obstacle obstacle, HttpServletResponse response) {
        if (miss != null) {
            report.notStored(response, obstacle.met());
        }
    }

    /** Releases the requests that are waiting for this one to render the page. */
    void endTurn(boolean stored) {
        if (turn != null) {
            turn.end(stored);
        }
    }

    /** Null if the body is neither to be stored nor checked against a suffix. */
    @Nullable
    HeldResponse hold(HttpServletResponse response) {
        if (miss == null && suffix == null) {
            return null;
        }
        return new HeldResponse(response, caching.maxPageSize(), new HeldResponse.Listener() {
            @Override
            public void givesUp(Obstacle obstacle) {
                expect(obstacle, response);
                endTurn(false);
            }

            @Override
            public void setsHeader(String name) {
                if (miss != null) {
                    miss.foreign().noteOwn(name);
                }
            }
        });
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
            expect(Obstacle.STATUS, response);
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
        Obstacle.Met obstacle = againstStoring(miss, body, request, response, lifetime);
        if (obstacle != null) {
            report.notStored(response, obstacle);
            return null;
        }
        if (!response.containsHeader(HttpHeaders.ETAG)) {
            // Weak, because servers do not compress a response with a strong one.
            response.setHeader(HttpHeaders.ETAG, "W/\"" + DigestUtils.md5DigestAsHex(body) + "\"");
        }
        Page page = Page.of(response, miss.foreign().values(), body, lifetime);
        List<String> vary = SharingRules.list(response, HttpHeaders.VARY);
        Stream<String> varies = Stream.of(read.stream(), miss.traits().shownIn(body), vary.stream())
                .flatMap(Function.identity());
        if (caching.store().put(miss.slot(), page, varies, miss.traits(), ttl)) {
            report.stored(response);
            miss.traits().forEachWaivable(read, vary, report::storedUnder);
        } else {
            report.notStored(response, Obstacle.STORE.met());
        }
        return page;
    }

    /**
     * Why the page cannot be stored. A cause is named before its effects: a CSRF token opens a session, which sets a
     * cookie.
     */
    private Obstacle.@Nullable Met againstStoring(
            Miss miss, byte[] body, HttpServletRequest request, HttpServletResponse response, Duration lifetime) {
        String attribute = miss.traits().personalAttribute(miss.reads()).orElse(null);
        String length = response.getHeader(HttpHeaders.CONTENT_LENGTH);
        Obstacle.Met shown = SharingRules.againstResponse(response);
        if (response.getStatus() != HttpStatus.OK.value()) {
            return shown;
        } else if (miss.reads().isDispatched()) {
            return Obstacle.DISPATCH.met();
        } else if (SharingRules.usesNonce(response, body)) {
            return Obstacle.NONCE.met();
        } else if (attribute != null) {
            return (RequestReads.isToken(attribute) ? Obstacle.TOKEN : Obstacle.ATTRIBUTE).met(attribute);
        } else if (shown != null) {
            return shown;
        } else if (lifetime.toMillis() <= 0) {
            return Obstacle.CACHE_CONTROL.met("max-age or Expires");
        } else if (response.isCommitted() || (length != null && !length.equals(Integer.toString(body.length)))) {
            return Obstacle.INCOMPLETE.met();
        }
        // The route itself may have opened a session.
        return SharingRules.againstVisitor(request, caching.ignored());
    }
}
