package io.luminova.acceptance.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire.Reply;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.annotation.AnnotationMatchingPointcut;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RestController;

/** Checks and nonces that a hit would get wrong. */
@ExtendWith(OutputCaptureExtension.class)
class ProtectedPagesTest {
    private static RunningServer cached(Class<?>... sources) {
        return RunningServer.start(RunningServer.application(sources), "luminova.page-cache.enabled=true");
    }

    @EnableWebSecurity
    @EnableMethodSecurity
    @ImportAutoConfiguration(SecurityFilterAutoConfiguration.class)
    static class Secured {
        @Bean
        AtomicBoolean open() {
            return new AtomicBoolean(true);
        }

        @Bean
        @Order(0)
        SecurityFilterChain defaults(HttpSecurity http) {
            return http.securityMatcher("/later").build();
        }

        @Bean
        SecurityFilterChain rules(HttpSecurity http) {
            return http.headers(headers ->
                            headers.contentSecurityPolicy(csp -> csp.policyDirectives("script-src 'nonce-{nonce}'")))
                    .build();
        }
    }

    @RestController
    @PageCache(skipAdvice = true)
    static class Pages {
        @Route("/offer")
        @PreAuthorize("@open.get()")
        public String offer() {
            return "offer";
        }

        @Route("/plain")
        public String plain() {
            return "plain";
        }

        @Route("/later")
        public Callable<String> later() {
            return () -> "later";
        }

        @Route("/nonce")
        public String nonce(@RequestAttribute("_csp") Object nonce) {
            return (String) new BeanWrapperImpl(nonce).getPropertyValue("nonce");
        }
    }

    @Test
    void methodSecurityIsNeverSkipped(CapturedOutput output) {
        try (RunningServer server = cached(Secured.class, Pages.class)) {
            assertThat(server.send("GET /offer").summary()).isEqualTo("200 offer");
            server.context().getBean(AtomicBoolean.class).set(false);
            assertThat(server.send("GET /offer").status()).isEqualTo(403);
            assertThat(output)
                    .contains("Pages#offer is not cached, because a hit would skip org.springframework.security");

            for (String path : List.of("/plain", "/later")) {
                List<String> rendered = server.send("GET " + path).headers().get("Cache-Control");
                Reply hit = server.send("GET " + path);
                assertThat(hit.header("Cache-Status")).isEqualTo("luminova; hit");
                assertThat(hit.headers().get("Cache-Control")).hasSize(1).isEqualTo(rendered);
            }
        }
    }

    @Test
    void springSecuritysNonceAgreesWithTheBody() {
        assumeTrue(ClassUtils.isPresent("org.springframework.security.web.header.ContentSecurityPolicyNonce", null));
        try (RunningServer server = cached(Secured.class, Pages.class)) {
            assertFreshNonces(server, "/nonce");
        }
    }

    private static void assertFreshNonces(RunningServer server, String path) {
        List<Reply> replies = List.of(server.send("GET " + path), server.send("GET " + path));
        assertThat(replies)
                .allSatisfy(reply -> assertThat(reply.header("Content-Security-Policy"))
                        .isEqualTo("script-src 'nonce-" + reply.body() + "'"));
        assertThat(replies).extracting(Reply::body).doesNotHaveDuplicates();
    }

    @PageCache
    static class OwnNonces {
        @Bean
        Filter nonces() {
            return (request, response, chain) -> {
                String nonce = UUID.randomUUID().toString();
                ((HttpServletResponse) response)
                        .setHeader("Content-Security-Policy", "script-src 'nonce-" + nonce + "'");
                request.setAttribute("nonce", nonce);
                chain.doFilter(request, response);
            };
        }

        @Route("/attribute")
        String attribute(@RequestAttribute String nonce) {
            return nonce;
        }

        @Route("/header")
        String header(HttpServletResponse response) {
            return response.getHeader("Content-Security-Policy").replaceAll("script-src 'nonce-|'", "");
        }

        @Route("/unused")
        String unused() {
            return "no script";
        }
    }

    @Test
    void aFiltersNonceAgreesWithTheBody() {
        try (RunningServer server = cached(OwnNonces.class)) {
            assertFreshNonces(server, "/attribute");
            assertFreshNonces(server, "/header");
            server.send("GET /unused");
            assertThat(server.send("GET /unused").header("Cache-Status")).isEqualTo("luminova; hit");
        }
    }

    static class Aspect {
        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static Advisor audit() {
            MethodInterceptor advice = call -> call.proceed();
            return new DefaultPointcutAdvisor(AnnotationMatchingPointcut.forMethodAnnotation(Route.class), advice);
        }
    }

    static class Audited {
        @Route("/checked")
        @PageCache
        public String checked() {
            return "checked";
        }

        @Route("/logged")
        @PageCache(skipAdvice = true)
        public String logged() {
            return "logged";
        }
    }

    @Test
    void anApplicationsAspectIsSkippedOnlyWhereTheRouteAllowsIt() {
        try (RunningServer server = cached(Aspect.class, Audited.class)) {
            assertThat(server.send("GET /checked").header("Cache-Status"))
                    .isEqualTo("luminova; fwd=bypass; detail=advice");
            assertThat(server.send("GET /logged").header("Cache-Status")).contains("stored");
        }
    }
}
