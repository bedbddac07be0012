package io.luminova.demo.admin;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.servlet.support.csrf.CsrfRequestDataValueProcessor;
import org.springframework.web.servlet.support.RequestDataValueProcessor;

/** Spring Security's CSRF filter, on its own. The API needs none, since no browser sends its token unasked. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
class CsrfProtection {
    @Bean
    FilterRegistrationBean<CsrfFilter> csrfFilter(@Value("${server.servlet.session.cookie.path}") String path) {
        // In a cookie, so that a stranger who opens the login page costs no session.
        CookieCsrfTokenRepository tokens = new CookieCsrfTokenRepository();
        tokens.setCookieCustomizer(cookie -> cookie.path(path).sameSite("Lax"));
        FilterRegistrationBean<CsrfFilter> filter = new FilterRegistrationBean<>(new CsrfFilter(tokens));
        filter.addUrlPatterns("/admin/*");
        return filter;
    }

    /** Adds the token to every form that has a {@code th:action}. */
    @Bean
    RequestDataValueProcessor requestDataValueProcessor() {
        return new CsrfRequestDataValueProcessor();
    }
}
