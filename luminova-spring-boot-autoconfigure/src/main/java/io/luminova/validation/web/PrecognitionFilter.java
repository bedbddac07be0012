package io.luminova.validation.web;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/**
 * Marks the answer to a request for live validation before any other filter can refuse it, as Spring Security's may. It
 * does nothing in an application without a live parameter.
 */
public record PrecognitionFilter(BooleanSupplier live) implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (live.getAsBoolean() && request instanceof HttpServletRequest http && Precognition.isAsked(http)) {
            Precognition.mark((HttpServletResponse) response);
            chain.doFilter(request, new Marked((HttpServletResponse) response));
        } else {
            chain.doFilter(request, response);
        }
    }

    /** Keeps the marks when CORS sets the application's own list of exposed headers, and when an error starts anew. */
    private static final class Marked extends HttpServletResponseWrapper {
        Marked(HttpServletResponse response) {
            super(response);
        }

        @Override
        public void setHeader(String name, String value) {
            super.setHeader(name, value);
            Precognition.mark((HttpServletResponse) getResponse());
        }

        @Override
        public void reset() {
            super.reset();
            Precognition.mark((HttpServletResponse) getResponse());
        }
    }
}
