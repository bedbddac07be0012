package io.luminova.integration.security;

import io.luminova.web.LuminovaHandlerMapping;
import io.luminova.web.error.ErrorDispatch;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.WebApplicationContextUtils;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * Adds a filter to Spring Security's chains, so that error scopes can answer its 401 and 403. These travel on an error
 * dispatch, which a rule such as {@code anyRequest().authenticated()} would refuse too. The scopes get that dispatch
 * all the same. The application's error page does not, and where no scope answers the refusal stands.
 */
public final class RefusedErrorPages implements Customizer<HttpSecurity> {
    private final LuminovaHandlerMapping mapping;
    private final ObjectProvider<DispatcherServlet> dispatchers;

    public RefusedErrorPages(LuminovaHandlerMapping mapping, ObjectProvider<DispatcherServlet> dispatchers) {
        this.mapping = mapping;
        this.dispatchers = dispatchers;
    }

    @Override
    public void customize(HttpSecurity http) {
        http.addFilterBefore(new ScopedErrorFilter(), AuthorizationFilter.class);
    }

    private boolean scopeAnswers(HttpServletRequest request, ServletResponse response)
            throws ServletException, IOException {
        if (!ErrorDispatch.isUnderWay(request) || response.isCommitted() || mapping.errorScopes(request) == null) {
            return false;
        }
        for (DispatcherServlet dispatcher : dispatchers) {
            if (wouldServe(dispatcher, request)) {
                return ErrorDispatch.offerToScopesOnly(dispatcher, request, response);
            }
        }
        return false;
    }

    /**
     * Whether this dispatcher serves the request. Spring Security's filters also run for other servlets, and on
     * Actuator's own port.
     */
    private static boolean wouldServe(DispatcherServlet dispatcher, HttpServletRequest request) {
        WebApplicationContext context = dispatcher.getWebApplicationContext();
        return context != null
                && context.equals(WebApplicationContextUtils.getWebApplicationContext(request.getServletContext()))
                && request.getHttpServletMapping().getServletName().equals(dispatcher.getServletName());
    }

    private final class ScopedErrorFilter implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            try {
                chain.doFilter(request, response);
            } catch (AccessDeniedException | AuthenticationException refusal) {
                if (!scopeAnswers((HttpServletRequest) request, response)) {
                    throw refusal;
                }
            }
        }
    }
}
