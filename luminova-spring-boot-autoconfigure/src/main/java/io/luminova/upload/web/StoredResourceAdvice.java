package io.luminova.upload.web;

import io.luminova.upload.io.TypedResource;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.io.support.ResourceRegion;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.ResourceHttpMessageConverter;
import org.springframework.http.converter.ResourceRegionHttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Gives a stored file its own type when a handler returns it and names none. Spring would send it as whatever the
 * client accepts, which for a browser is HTML. Spring MVC calls it before it writes a resource.
 */
public final class StoredResourceAdvice implements ResponseBodyAdvice<Object> {
    @Override
    public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) {
        return ResourceHttpMessageConverter.class.isAssignableFrom(converter)
                || ResourceRegionHttpMessageConverter.class.isAssignableFrom(converter);
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returnType,
            MediaType selected,
            Class<? extends HttpMessageConverter<?>> converter,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        HttpHeaders headers = response.getHeaders();
        MediaType given = headers.getContentType();
        if (whole(body) instanceof TypedResource file
                && (given == null || !given.isConcrete())
                && !isDeclared(selected, request)) {
            HttpHeaders own = file.getResponseHeaders();
            headers.setContentType(own.getContentType());
            own.forEach((name, values) -> {
                if (!headers.containsHeader(name)) {
                    headers.put(name, values);
                }
            });
        }
        return body;
    }

    /** For a request with a range, Spring has cut the resource into regions. */
    private static @Nullable Object whole(@Nullable Object body) {
        Object first = body instanceof List<?> regions && !regions.isEmpty() ? regions.get(0) : body;
        return first instanceof ResourceRegion region ? region.getResource() : first;
    }

    /** Whether the handler's {@code produces} names this very type. */
    private static boolean isDeclared(MediaType selected, ServerHttpRequest request) {
        return request instanceof ServletServerHttpRequest servlet
                && servlet.getServletRequest().getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE)
                        instanceof Collection<?> produced
                && produced.stream()
                        .anyMatch(type -> type instanceof MediaType media && media.equalsTypeAndSubtype(selected));
    }
}
