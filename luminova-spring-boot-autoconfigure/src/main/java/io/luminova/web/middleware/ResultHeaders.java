package io.luminova.web.middleware;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.util.MultiValueMap;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * Moves the headers of a result to the response before after-middleware runs, which can then read them and has the last
 * word. The type and the length of the body stay with the result, since its writer goes by them.
 */
final class ResultHeaders {
    private ResultHeaders() {}

    /** Gives the result to write in its place. A subclass of an entity may have its own writer, and stays as it is. */
    static @Nullable Object move(@Nullable Object result, HttpServletResponse response) {
        if (result instanceof HttpHeaders headers) {
            return move(headers, response);
        } else if (result instanceof ResponseEntity<?> entity && entity.getClass() == ResponseEntity.class) {
            return new ResponseEntity<>(entity.getBody(), move(entity.getHeaders(), response), entity.getStatusCode());
        } else if (result instanceof HttpEntity<?> entity && entity.getClass() == HttpEntity.class) {
            return new HttpEntity<>(entity.getBody(), move(entity.getHeaders(), response));
        }
        return result;
    }

    private static HttpHeaders move(HttpHeaders headers, HttpServletResponse response) {
        HttpHeaders left = new HttpHeaders();
        // Whether a header replaces an earlier one differs between releases of Spring, so Spring puts it there.
        try (ServletServerHttpResponse spring = new ServletServerHttpResponse(response)) {
            headers.forEach((name, values) -> {
                if (staysWithBody(name)) {
                    left.put(name, values);
                } else if (name.equalsIgnoreCase(HttpHeaders.SET_COOKIE) || name.equalsIgnoreCase(HttpHeaders.VARY)) {
                    values.stream()
                            .filter(value -> !response.getHeaders(name).contains(value))
                            .forEach(value -> response.addHeader(name, value));
                } else {
                    spring.getHeaders().put(name, values);
                }
            });
        }
        return left;
    }

    /** The same for a function's result, which cannot be copied. */
    static ServerResponse moveFrom(ServerResponse result, HttpServletResponse response) {
        List<String> names = result.headers().headerNames().stream()
                .filter(name -> !staysWithBody(name))
                .toList();
        names.forEach(name -> result.headers().getOrEmpty(name).forEach(value -> response.addHeader(name, value)));
        return names.isEmpty() ? result : new Moved(result);
    }

    private static boolean staysWithBody(String name) {
        return name.equalsIgnoreCase(HttpHeaders.CONTENT_TYPE) || name.equalsIgnoreCase(HttpHeaders.CONTENT_LENGTH);
    }

    /** A result that does not add its headers a second time. */
    private record Moved(ServerResponse result) implements ServerResponse {
        @Override
        public HttpStatusCode statusCode() {
            return result.statusCode();
        }

        @Override
        public HttpHeaders headers() {
            return result.headers();
        }

        @Override
        public MultiValueMap<String, Cookie> cookies() {
            return result.cookies();
        }

        @Override
        public @Nullable ModelAndView writeTo(HttpServletRequest request, HttpServletResponse response, Context context)
                throws ServletException, IOException {
            HttpServletResponse once = new HttpServletResponseWrapper(response) {
                @Override
                public void addHeader(String name, String value) {
                    if (staysWithBody(name) || !headers().getOrEmpty(name).contains(value)) {
                        super.addHeader(name, value);
                    }
                }
            };
            return result.writeTo(request, once, context);
        }
    }
}
