package io.luminova.web.cache;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * A servlet filter that wraps each request, so that the page cache sees what later filters, guards and interceptors
 * read of it, and what language they answer in.
 */
public final class RequestWatchFilter implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (request instanceof HttpServletRequest http && PageCaching.reads(http)) {
            chain.doFilter(
                    new WatchedRequest(http, RequestReads.begin(http)),
                    new LanguageInHeader((HttpServletResponse) response));
        } else {
            chain.doFilter(request, response);
        }
    }

    /** Tomcat turns a locale into its header only on commit, which is after the page has been stored. */
    private static final class LanguageInHeader extends HttpServletResponseWrapper {
        LanguageInHeader(HttpServletResponse response) {
            super(response);
        }

        @Override
        public void setLocale(@Nullable Locale locale) {
            super.setLocale(locale);
            setHeader(HttpHeaders.CONTENT_LANGUAGE, locale == null ? null : locale.toLanguageTag());
        }
    }
}
