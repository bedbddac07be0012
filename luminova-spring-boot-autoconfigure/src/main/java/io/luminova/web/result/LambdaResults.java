package io.luminova.web.result;

import io.luminova.routing.inspect.SpringClasses;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.support.ResourceRegion;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.util.MultiValueMap;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.EntityResponse;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.resource.HttpResource;

/**
 * Sets the content type that a lambda's JSON or text would get anyway, before Spring looks for one. Spring finds that
 * there is none by throwing an exception, which takes a sixth of a small request's time.
 */
public final class LambdaResults {
    /** Futures and publishers are entities of other classes. */
    private static final Class<?> ORDINARY =
            EntityResponse.fromObject("").build().getClass();

    private LambdaResults() {}

    /** A function of a class of its own stays as it is, since an interceptor may know it by that class. */
    public static Object around(Object handler) {
        if (!(handler instanceof HandlerFunction<?> function)
                || !handler.getClass().isSynthetic()
                || !List.of(handler.getClass().getInterfaces()).equals(List.of(HandlerFunction.class))) {
            return handler;
        }
        return (HandlerFunction<ServerResponse>) request -> typed(function.handle(request));
    }

    private static ServerResponse typed(ServerResponse answer) {
        if (answer instanceof EntityResponse<?> entity && entity.entity() instanceof HttpResource resource) {
            return new Typed(answer, resource);
        }
        return answer instanceof EntityResponse<?> entity
                        && answer.getClass() == ORDINARY
                        && isSentUntyped(answer.headers())
                ? new Typed(answer, entity.entity())
                : answer;
    }

    /** With a validator, the answer may become a 304, which has no type. */
    private static boolean isSentUntyped(HttpHeaders headers) {
        return !headers.containsHeader(HttpHeaders.CONTENT_TYPE)
                && !headers.containsHeader(HttpHeaders.ETAG)
                && !headers.containsHeader(HttpHeaders.LAST_MODIFIED);
    }

    /** Spring takes the first converter that can write the body, and that converter's first type. Null if in doubt. */
    private static @Nullable MediaType typeOf(Object body, List<HttpMessageConverter<?>> converters) {
        // Only the declared type, which is hidden here, tells the converter of regions that a list is for it.
        if (body instanceof Collection<?> items
                && !items.isEmpty()
                && items.iterator().next() instanceof ResourceRegion) {
            return null;
        }
        for (HttpMessageConverter<?> converter : converters) {
            if (!SpringClasses.contains(converter.getClass())) {
                return null;
            }
            if (converter.canWrite(body.getClass(), null)) {
                return converter.getClass() == JacksonJsonHttpMessageConverter.class
                                || converter.getClass() == StringHttpMessageConverter.class
                        ? firstTypeOf((AbstractHttpMessageConverter<?>) converter)
                        : null;
            }
        }
        return null;
    }

    private static @Nullable MediaType firstTypeOf(AbstractHttpMessageConverter<?> converter) {
        MediaType first = converter.getSupportedMediaTypes().get(0);
        if (converter instanceof StringHttpMessageConverter) {
            return first.equals(MediaType.TEXT_PLAIN) && converter.getDefaultCharset() != null
                    ? new MediaType(first, converter.getDefaultCharset())
                    : null;
        }
        return first.equals(MediaType.APPLICATION_JSON) && converter.getDefaultCharset() == null ? first : null;
    }

    private record Typed(ServerResponse answer, Object body) implements ServerResponse {
        @Override
        public @Nullable ModelAndView writeTo(HttpServletRequest request, HttpServletResponse response, Context context)
                throws ServletException, IOException {
            if (body instanceof HttpResource resource) {
                describe(resource, response);
                return answer.writeTo(request, response, context);
            }
            MediaType type = response.getContentType() == null ? typeOf(body, context.messageConverters()) : null;
            if (type != null) {
                response.setHeader(HttpHeaders.CONTENT_TYPE, type.toString());
            }
            return answer.writeTo(request, response, context);
        }

        /** A stored upload knows its headers. Spring would go by its extension, and show an SVG or HTML file as a page. */
        private void describe(HttpResource resource, HttpServletResponse response) {
            if (response.getContentType() == null && answer.headers().getContentType() == null) {
                resource.getResponseHeaders().toSingleValueMap().forEach((name, value) -> {
                    if (!response.containsHeader(name) && !answer.headers().containsHeader(name)) {
                        response.setHeader(name, value);
                    }
                });
            }
        }

        @Override
        public HttpStatusCode statusCode() {
            return answer.statusCode();
        }

        @Override
        public HttpHeaders headers() {
            return answer.headers();
        }

        @Override
        public MultiValueMap<String, Cookie> cookies() {
            return answer.cookies();
        }
    }
}
