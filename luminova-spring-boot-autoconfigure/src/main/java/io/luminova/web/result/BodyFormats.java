package io.luminova.web.result;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Writes a route's body without negotiating its format again. It remembers the media type and converter that Spring
 * chose for the same kind of body and the same {@code Accept} header.
 */
final class BodyFormats {
    // Clients choose the Accept header, so both the number and the size of the entries are bounded.
    private static final int MAX_ENTRIES = 4096;
    private static final int MAX_ACCEPT_LENGTH = 256;

    private final ProcessorSettings settings;
    private volatile Known known = new Known(List.of(), new ConcurrentHashMap<>());

    /** All that Spring's choice depends on, given the converters. */
    private record Question(
            Class<?> valueClass, Class<?> returned, Type declared, Class<?> bean, String accepted, List<?> produced) {}

    private record Known(List<HttpMessageConverter<?>> converters, Map<Question, Optional<BodyFormat>> formats) {}

    BodyFormats(ProcessorSettings settings) {
        this.settings = settings;
    }

    /** False, with nothing done, for a body that is left to Spring. */
    boolean write(
            @Nullable Object value,
            MethodParameter returnType,
            ServletServerHttpRequest request,
            ServletServerHttpResponse response)
            throws IOException {
        if (value == null || !isOrdinary(value, request.getServletRequest(), response)) {
            return false;
        }
        Question question = question(value, returnType, request.getServletRequest());
        if (question == null) {
            return false;
        }
        Map<Question, Optional<BodyFormat>> formats = formats();
        Optional<BodyFormat> format = formats.get(question);
        if (format == null) {
            format = Optional.ofNullable(NegotiationProbe.choose(settings, value, returnType, request, response));
            if (formats.size() >= MAX_ENTRIES) {
                formats.clear();
            }
            formats.put(question, format);
        }
        if (format.isEmpty() || !format.get().stillHolds()) {
            return false;
        }
        format.get().write(value, returnType, settings.advice(), request, response);
        return true;
    }

    /** Spring does more for ranges, problems, a type that is already set, and an address that looks like a file's. */
    private static boolean isOrdinary(Object value, HttpServletRequest request, ServletServerHttpResponse response) {
        return !(value instanceof ProblemDetail || value instanceof Resource)
                && request.getDispatcherType() == DispatcherType.REQUEST
                && !mayNameAFile(request.getRequestURI())
                && response.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE) == null;
    }

    private static boolean mayNameAFile(String uri) {
        for (int i = uri.length() - 1; i >= 0 && uri.charAt(i) != '/'; i--) {
            char c = uri.charAt(i);
            if (c == '.' || c == ';' || c == '%') {
                return true;
            }
        }
        return false;
    }

    private Map<Question, Optional<BodyFormat>> formats() {
        Known present = known;
        if (!ResultHandlerChoices.areUnchanged(settings.converters(), present.converters())) {
            present = new Known(List.copyOf(settings.converters()), new ConcurrentHashMap<>());
            known = present;
        }
        return present.formats();
    }

    private @Nullable Question question(Object value, MethodParameter returnType, HttpServletRequest request) {
        String accepted = readsOnlyAccept() ? acceptHeader(request) : negotiated(request);
        if (accepted == null) {
            return null;
        }
        Object produced = request.getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        return new Question(
                value.getClass(),
                returnType.getParameterType(),
                returnType.getGenericParameterType(),
                returnType.getContainingClass(),
                accepted,
                produced == null ? List.of() : List.copyOf((Collection<?>) produced));
    }

    private boolean readsOnlyAccept() {
        List<ContentNegotiationStrategy> strategies = settings.negotiation().getStrategies();
        return settings.negotiation().getClass() == ContentNegotiationManager.class
                && strategies.size() == 1
                && strategies.get(0).getClass() == HeaderContentNegotiationStrategy.class;
    }

    private static @Nullable String acceptHeader(HttpServletRequest request) {
        Enumeration<String> lines = request.getHeaders(HttpHeaders.ACCEPT);
        if (lines == null || !lines.hasMoreElements()) {
            return MediaType.ALL_VALUE;
        }
        String accept = lines.nextElement();
        return lines.hasMoreElements() || accept == null || accept.length() > MAX_ACCEPT_LENGTH ? null : accept;
    }

    /** As text, since media types that are equal can still be spelt differently in the answer. */
    private @Nullable String negotiated(HttpServletRequest request) {
        try {
            String types = MediaType.toString(settings.negotiation().resolveMediaTypes(new ServletWebRequest(request)));
            return types.length() > MAX_ACCEPT_LENGTH ? null : types;
        } catch (HttpMediaTypeNotAcceptableException reportedBySpring) {
            return null;
        }
    }
}
