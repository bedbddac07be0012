package io.luminova.integration.actuator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Verb;
import io.luminova.testing.ServedTwice;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** With every auto-configuration on the class path, as in a real application. */
@SpringBootTest(
        classes = ActuatorTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            ServedTwice.CONTEXT_PATH,
            ServedTwice.SERVLET_PATH,
            "management.endpoints.web.exposure.include=health,info,mappings",
            "management.endpoint.health.probes.enabled=true",
            "management.endpoint.health.probes.add-additional-paths=true",
            "management.health.diskspace.enabled=false",
            "spring.security.user.password=test"
        })
class ActuatorTest extends ServedTwice {
    @Autowired
    MeterRegistry meters;

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class App {
        @Bean
        SecurityFilterChain security(HttpSecurity http) {
            return http.csrf(AbstractHttpConfigurer::disable).build();
        }

        @Route(
                value = "/posts/(:int)",
                methods = {Verb.GET, Verb.PUT},
                produces = "text/plain")
        String post(int id) {
            return "post " + 10 / id;
        }

        @Route("/posts/later/(:int)")
        Callable<String> later(int id) {
            return () -> post(id);
        }

        @Route("/posts/gone/{slug}")
        String gone() {
            throw new ResponseStatusException(HttpStatus.GONE);
        }

        @Bean
        RouteConfigurer routes() {
            return router -> {
                router.any("/private/(:string)", request -> ServerResponse.ok().body("secret"));
                router.get("/open/(:int)", request -> ServerResponse.ok().body("open"));
                router.middleware("ANY", "/(:root)", request -> false).except("/posts/(:root)", "/open/(:root)");
                router.after("ANY", "/posts/(:root)", (request, response) -> response.setHeader("X-After", "yes"));
                router.middleware("ANY", "/actuator/info", request -> false);
                router.onError((request, error) ->
                        ServerResponse.status(error.status()).body("scope"));
            };
        }
    }

    @Test
    void onlyAGuardThatNamesAnEndpointBlocksIt() throws Exception {
        assertThat(real("GET /actuator/health").summary()).startsWith("200").contains("UP");
        assertThat(real("GET /livez").summary()).startsWith("200").contains("UP");
        expect("GET /actuator/info", "403 scope");
        expect("GET /actuator/other", "403 scope");
    }

    @ParameterizedTest
    @CsvSource({
        "GET /posts/1, */*, 200, /posts/(:int), none",
        "GET /open/1, */*, 200, /open/(:int), none",
        "GET /posts/later/1, */*, 200, /posts/later/(:int), none",
        "GET /private/a, */*, 403, /private/(:string), none",
        "GET /posts/1/, */*, 308, /posts/(:int), none",
        "DELETE /posts/1, */*, 405, /posts/(:int), none",
        "DELETE /open/1, */*, 405, /open/(:int), none",
        "OPTIONS /posts/1, */*, 200, /posts/(:int), none",
        "GET /posts/1, image/png, 406, /posts/(:int), HttpMediaTypeNotAcceptableException",
        "GET /posts/0, */*, 500, /posts/(:int), ArithmeticException",
        "GET /posts/later/0, */*, 500, /posts/later/(:int), ArithmeticException",
        "GET /posts/gone/a, */*, 410, /posts/gone/{slug}, ResponseStatusException",
        "GET /open/nothing, */*, 404, /**, none",
        "GET /guarded/nothing, */*, 403, /(:root), none"
    })
    void aRequestIsTimedUnderItsPatternAndKeepsItsException(
            String line, String accept, int status, String uri, String exception) {
        assertThat(real(line, "Accept: " + accept).status()).isEqualTo(status);
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(() -> assertThat(meters.find("http.server.requests")
                                .tags("method", line.split(" ", 2)[0], "status", String.valueOf(status))
                                .timers())
                        .extracting(timer -> timer.getId().getTag("uri") + " "
                                + timer.getId().getTag("exception"))
                        .contains(uri + " " + exception));
    }

    @Test
    void routesAreListedBesideSpringsMappingsAndInTheirForm() {
        JsonNode listed = JsonMapper.shared()
                .readTree(real("GET /actuator/mappings").body())
                .findValue("dispatcherServlets")
                .get("dispatcherServlet");
        Map<String, JsonNode> byPredicate = new HashMap<>();
        listed.forEach(mapping -> byPredicate.put(mapping.get("predicate").asString(), mapping));

        JsonNode method = byPredicate.get("{[GET, PUT] [/posts/(:int)], produces [text/plain]}");
        assertThat(method.get("handler").asString()).isEqualTo(App.class.getName() + "#post(int)");
        assertThat(method.at("/details/handlerMethod/name").asString()).isEqualTo("post");
        JsonNode conditions = method.at("/details/requestMappingConditions");
        assertThat(conditions.toString()).isEqualTo("""
                {"consumes":[],"headers":[],"methods":["GET","PUT"],"params":[],"patterns":["/posts/(:int)"],\
                "produces":[{"mediaType":"text/plain","negated":false}]}""");
        assertThat(conditions.propertyNames())
                .containsAll(
                        byPredicate.get("{ [/error]}").at("/details/requestMappingConditions").propertyNames().stream()
                                .filter(name -> !name.equals("version"))
                                .toList());
        assertThat(byPredicate.get("{ [/private/(:string)]}").get("handler").asString())
                .startsWith("lambda at " + App.class.getName());
        assertThat(byPredicate.keySet()).noneMatch(predicate -> predicate.contains("(:root)"));
    }
}
