package io.luminova.web.cache;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;

/** Lets the page cache see what the filters after it, guards and interceptors read of a request. */
public final class RequestWatchFilter implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(
                request instanceof HttpServletRequest http && PageCaching.reads(http)
                        ? new WatchedRequest(http, RequestReads.begin(http))
                        : request,
                response);
    }
}
