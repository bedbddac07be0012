package io.luminova.integration.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.routing.Status;
import io.luminova.routing.Verb;
import io.luminova.testing.ServedTwice;
import io.luminova.testing.Wire;
import java.security.Principal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.function.ServerResponse;

/** With every auto-configuration on the class path, and rules that say nothing of the error dispatch. */
@SpringBootTest(
        classes = SpringSecurityTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            ServedTwice.CONTEXT_PATH,
            ServedTwice.SERVLET_PATH,
            "spring.security.user.password=test",
            "spring.security.user.roles=EDITOR"
        })
class SpringSecurityTest extends ServedTwice {
    private static final String USER = "Authorization: Basic " + HttpHeaders.encodeBasicAuth("user", "test", UTF_8);
    private static final String BROWSER = "Accept: text/html";
    private static final String PROGRAM = "Accept: application/json";

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @EnableMethodSecurity
    @Import(Pages.class)
    static class App {
        @Bean
        SecurityFilterChain security(HttpSecurity http) {
            return http.authorizeHttpRequests(rules -> rules.requestMatchers("/site/open/**")
                            .permitAll()
                            .requestMatchers("/site/admin", "/unscoped/admin")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .authenticated())
                    .formLogin(Customizer.withDefaults())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        RouteConfigurer routes() {
            return router -> {
                router.get(
                        "/api/lambda",
                        request -> ServerResponse.ok()
                                .body(request.principal().orElseThrow().getName()));
                router.onError("/page/(:root)", "page");
                router.onError(
                        "/view/(:root)",
                        (request, error) ->
                                ServerResponse.status(error.status()).render("views/page"));
                router.onError("/passed/(:root)", (request, error) -> Status.ERROR);
            };
        }
    }

    @Component
    @Prefix(value = "/site", relative = true)
    static class Pages {
        @Route(value = "/me", aliases = "/admin")
        String me(Principal user) {
            return user.getName();
        }

        @Route("/open/drafts/(:int)")
        @PreAuthorize("hasRole('EDITOR') and #id < 10")
        String draft(int id) {
            return "draft " + id;
        }

        @Route(value = "/open/staff/(:root)", middleware = Middleware.BEFORE)
        @PreAuthorize("hasRole('ADMIN')")
        void staffOnly() {}

        @Route("/open/token")
        String token(CsrfToken token) {
            return token.getToken();
        }

        @Route(value = "/open/comments", methods = Verb.POST)
        String comment() {
            return "posted";
        }

        @Route(error = true)
        String onError(RouteError error, Principal user) {
            return error.method() + " " + error.path() + (user == null ? "" : " by " + user.getName());
        }
    }

    @Test
    void urlRulesCoverRoutes() {
        assertThat(real("GET /site/me", USER).summary()).isEqualTo("200 user");
        assertThat(real("GET /api/lambda", USER).summary()).isEqualTo("200 user");
        assertThat(real("GET /site/admin", USER).summary()).isEqualTo("403 GET /site/admin by user");
        assertThat(real("GET /site/%61dmin", USER).status()).isEqualTo(403);
    }

    @Test
    void aChallengeReachesTheScopeThoughTheErrorPageIsNotPermitted() {
        for (Wire.Reply reply :
                List.of(real("GET /site/me", PROGRAM), real("GET /site/me", PROGRAM, "Authorization: Basic eDp5"))) {
            assertThat(reply.summary()).isEqualTo("401 GET /site/me");
            assertThat(reply.headers().get("WWW-Authenticate"))
                    .singleElement()
                    .asString()
                    .startsWith("Basic");
            assertThat(reply.header("X-Frame-Options")).isEqualTo("DENY");
        }
    }

    @Test
    void viewsAndBuiltInHandlersAnswerAChallengeToo() {
        assertThat(real("GET /api/lambda", PROGRAM).summary()).startsWith("401 {\"status\":401");
        assertThat(real("GET /page/x", PROGRAM).summary()).startsWith("401 {\"status\":401");
        assertThat(real("GET /page/x", "Accept: */*").summary()).startsWith("401 <!doctype html>");
        Wire.Reply view = real("GET /view/x", PROGRAM);
        assertThat(view.status()).isEqualTo(401);
        assertThat(view.header("Content-Type")).startsWith("text/html");
    }

    @Test
    void bootsErrorPageStaysClosedToStrangers() {
        assertThat(real("GET /unscoped", PROGRAM).summary()).startsWith("401").doesNotContain("timestamp");
        assertThat(real("GET /passed/x", PROGRAM).summary()).startsWith("401").doesNotContain("timestamp");
        assertThat(real("GET /unscoped/admin", PROGRAM, USER).summary())
                .startsWith("403 {")
                .contains("timestamp");
    }

    @Test
    void aBrowserIsSentToTheLoginPage() {
        for (String path : List.of("/site/me", "/site/open/drafts/1", "/site/open/staff/x")) {
            Wire.Reply reply = real("GET " + path, BROWSER);
            assertThat(reply.status()).as(path).isEqualTo(302);
            assertThat(reply.header("Location")).contains("/login");
        }
    }

    @Test
    void preAuthorizeHoldsOnRoutesAndGuards() {
        assertThat(real("GET /site/open/drafts/1", USER).summary()).isEqualTo("200 draft 1");
        assertThat(real("GET /site/open/drafts/11", USER).summary()).isEqualTo("403 GET /site/open/drafts/11 by user");
        assertThat(real("GET /site/open/drafts/1", PROGRAM).summary()).isEqualTo("401 GET /site/open/drafts/1");
        assertThat(real("GET /site/open/staff/x", USER).status()).isEqualTo(403);
    }

    @Test
    void aPostNeedsItsCsrfToken() {
        assertThat(real("POST /site/open/comments", BROWSER).summary()).isEqualTo("403 POST /site/open/comments");
        Wire.Reply token = real("GET /site/open/token");
        String session = "Cookie: " + token.header("Set-Cookie").split(";", 2)[0];
        assertThat(real("POST /site/open/comments", session, "X-CSRF-TOKEN: " + token.body())
                        .summary())
                .isEqualTo("200 posted");
    }

    @Test
    void aFinalSlashDoesNotGetPastARule() {
        Wire.Reply reply = real("GET /site/admin/", USER);
        assertThat(reply.status()).isEqualTo(308);
        assertThat(reply.header("Location")).isEqualTo("/shop/app/site/admin");
    }
}
