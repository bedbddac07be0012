package io.luminova.integration.actuator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.testing.Wire;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalManagementPort;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.test.annotation.DirtiesContext;

/** Actuator on a port of its own, under Boot's default security. */
@SpringBootTest(
        classes = ManagementPortTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "management.server.port=0",
            "management.server.address=127.0.0.1",
            "management.endpoints.web.exposure.include=health,mappings",
            "management.health.diskspace.enabled=false",
            "spring.security.user.password=test"
        })
@DirtiesContext
class ManagementPortTest {
    private static final String USER = "Authorization: Basic " + HttpHeaders.encodeBasicAuth("user", "test", UTF_8);

    @LocalServerPort
    int port;

    @LocalManagementPort
    int managementPort;

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class App {
        @Route("/posts")
        String posts() {
            return "posts";
        }

        @Route(middleware = Middleware.BEFORE)
        boolean guard() {
            return false;
        }

        @Route(error = true)
        String onError(RouteError error) {
            return "scope";
        }
    }

    @Test
    void routesAreListedThereButNotServed() {
        Wire management = new Wire(managementPort);
        assertThat(management.send("GET /actuator/health").status()).isEqualTo(200);
        assertThat(management.send("GET /actuator/mappings", USER).body()).containsOnlyOnce("{GET [/posts]}");
        assertThat(management.send("GET /posts", USER).status()).isEqualTo(404);
    }

    @Test
    void bootsDefaultChainReachesTheScopeOnTheApplicationsPortOnly() {
        assertThat(new Wire(port).send("GET /posts").summary()).isEqualTo("401 scope");
        assertThat(new Wire(managementPort).send("GET /actuator/mappings").summary())
                .startsWith("401")
                .doesNotContain("scope");
    }
}
