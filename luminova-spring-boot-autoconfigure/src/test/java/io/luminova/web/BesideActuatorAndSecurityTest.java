package io.luminova.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.routing.RouteConfigurer;
import io.luminova.testing.ServedTwice;
import io.luminova.testing.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.function.ServerResponse;

/** With every auto-configuration on the class path, as in a real application. */
@SpringBootTest(
        classes = BesideActuatorAndSecurityTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            ServedTwice.CONTEXT_PATH,
            ServedTwice.SERVLET_PATH,
            "management.endpoints.web.exposure.include=health,info",
            "management.health.diskspace.enabled=false",
            "spring.security.user.password=test"
        })
class BesideActuatorAndSecurityTest extends ServedTwice {
    @Autowired
    MeterRegistry meters;

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class App {
        @Bean
        SecurityFilterChain security(HttpSecurity http) {
            return http.authorizeHttpRequests(rules -> rules.requestMatchers("/admin")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        RouteConfigurer routes() {
            return router -> {
                router.get("/(:root)", request -> ServerResponse.ok().body("route"));
                router.get("/fail/(:int)", request -> {
                    throw new IllegalStateException();
                });
                router.middleware("ANY", "/(:root)", request -> false).except("/admin", "/fail/(:int)");
                router.middleware("ANY", "/actuator/info", request -> false);
                router.onError((request, error) -> ServerResponse.ok().body("scope"));
            };
        }
    }

    @Test
    void onlyAGuardThatNamesAnEndpointBlocksIt() throws Exception {
        assertThat(real("GET /actuator/health").summary()).startsWith("200").contains("UP");
        expect("GET /actuator/info", "403 scope");
        expect("GET /actuator/other", "403 scope");
    }

    @Test
    void springSecuritysRefusalsReachTheScope() {
        Wire.Reply stranger = real("GET /admin");
        assertThat(stranger.summary()).isEqualTo("401 scope");
        assertThat(stranger.header("WWW-Authenticate")).startsWith("Basic");
        assertThat(real("GET /admin", "Authorization: Basic " + HttpHeaders.encodeBasicAuth("user", "test", UTF_8))
                        .summary())
                .isEqualTo("403 scope");
    }

    @Test
    void aFinalSlashDoesNotGetPastASecurityRule() {
        assertThat(real("GET /admin/").status()).isEqualTo(308);
    }

    @Test
    void metricsHaveThePatternAndTheHandledException() {
        assertThat(real("GET /fail/7").summary()).isEqualTo("500 scope");
        await().untilAsserted(() -> assertThat(meters.find("http.server.requests")
                        .tags("uri", "/fail/(:int)", "exception", "IllegalStateException")
                        .timer())
                .isNotNull());
    }
}
