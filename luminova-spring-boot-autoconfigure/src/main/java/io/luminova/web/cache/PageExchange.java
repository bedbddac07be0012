package io.luminova.web.cache;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.cache.PageStore.Slot;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.DigestUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.util.WebUtils;

/** One request to a cached route: answered from the cache, or rendered and then stored. */
final class PageExchange {
    private static final String STATUS = "Cache-Status";

    /** These describe one transfer and not the page. */
    private static final Set<String> UNSTORED =
            Set.of("connection", "content-length", "date", "keep-alive", "transfer-encoding");

    private final PageCaching caching;
    private final Endpoint endpoint;
    private final RoutePath path;
    private final Duration ttl;
    private final @Nullable StaticSuffix suffix;

    /** Null if this request is not to fill the cache. */
    private @Nullable Slot slot;

    private HttpHeaders headersBefore = new HttpHeaders();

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
        return suffix == null || WebUtils.getNativeRequest(request, SuffixedRequest.class) != null
                ? request
                : new SuffixedRequest(request, suffix);
    }

    boolean hasSuffix() {
        return suffix != null;
    }

    /** Answers from the cache if it can. */
    boolean answer(HttpServletRequest request, HttpServletResponse response, ContentNegotiationStrategy negotiation)
            throws IOException {
        if (!caching.privacy().isAnonymous(request) || request.getHeader(HttpHeaders.RANGE) != null) {
            return false;
        }
        HttpServletRequest seen = seenByRoute(request);
        List<MediaType> accepted;
        try {
            accepted = negotiation.resolveMediaTypes(new ServletWebRequest(seen));
        } catch (HttpMediaTypeNotAcceptableException unreadable) {
            return false;
        }
        Slot found = caching.store().find(path, identity(seen, accepted), seen, ttl);
        Page page = found == null ? null : found.page();
        if (page == null) {
            slot = request.getMethod().equals("GET") ? found : null;
            headersBefore = headers(response);
            return false;
        }
        page.restoreHeaders(response);
        response.setHeader(STATUS, "luminova; hit");
        page.send(request, response);
        return true;
    }

    private List<String> identity(HttpServletRequest request, List<MediaType> accepted) {
        return List.of(
                request.getRequestURL().toString(),
                Objects.requireNonNullElse(request.getQueryString(), ""),
                accepted.toString(),
                RequestContextUtils.getLocale(request).toLanguageTag(),
                // Routes with one pattern can differ in what they consume.
                endpoint.definition().target().describe());
    }

    /** Null where the body needs no looking at. */
    @Nullable
    HeldResponse hold(HttpServletResponse response) {
        return slot == null && suffix == null ? null : new HeldResponse(response, caching.maxPageSize());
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
        Privacy privacy = caching.privacy();
        // The route itself may have opened a session.
        if (slot != null && !response.isCommitted() && privacy.isShareable(response) && privacy.isAnonymous(request)) {
            if (!response.containsHeader(HttpHeaders.ETAG)) {
                // Weak, because servers do not compress a response with a strong one.
                response.setHeader(HttpHeaders.ETAG, "W/\"" + DigestUtils.md5DigestAsHex(body) + "\"");
            }
            Page page = new Page(System.currentTimeMillis(), changedHeaders(response), ByteBuffer.wrap(body));
            if (caching.store().put(slot, page, Privacy.list(response, HttpHeaders.VARY), seenByRoute(request), ttl)) {
                response.setHeader(STATUS, "luminova; fwd=miss; stored");
            }
            page.send(request, response);
        } else if (body.length > 0) {
            response.getOutputStream().write(body);
        }
        return true;
    }

    /** What filters and before-middleware set is left out, since they set it anew on every hit. */
    private HttpHeaders changedHeaders(HttpServletResponse response) {
        HttpHeaders changed = new HttpHeaders();
        headers(response).forEach((name, values) -> {
            if (name.equalsIgnoreCase(HttpHeaders.ETAG) || !values.equals(headersBefore.get(name))) {
                changed.put(name, values);
            }
        });
        return changed;
    }

    private static HttpHeaders headers(HttpServletResponse response) {
        HttpHeaders headers = new HttpHeaders();
        for (String name : response.getHeaderNames()) {
            if (!UNSTORED.contains(name.toLowerCase(Locale.ROOT))) {
                headers.put(name, List.copyOf(response.getHeaders(name)));
            }
        }
        // Tomcat lists it among the headers only once the response is committed.
        if (response.getContentType() != null) {
            headers.set(HttpHeaders.CONTENT_TYPE, response.getContentType());
        }
        return headers;
    }
}
