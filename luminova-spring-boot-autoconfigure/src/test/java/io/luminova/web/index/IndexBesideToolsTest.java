package io.luminova.web.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import io.luminova.testing.UnsecuredAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** With every auto-configuration on the class path, and lazy beans. */
class IndexBesideToolsTest {

    @UnsecuredAutoConfiguration
    @RestController
    static class App {
        @GetMapping("/books/{id}")
        String book(@PathVariable int id) {
            return "book " + id;
        }

        @Route("/books/(:root)")
        String other() {
            return "route";
        }
    }

    @Test
    void springdocActuatorAndRoutesStillSeeSpringsMappings() {
        try (RunningServer server = RunningServer.start(
                new SpringApplicationBuilder(App.class),
                "luminova.routing.index-spring-mappings=true",
                "spring.main.lazy-initialization=true",
                "management.endpoints.web.exposure.include=mappings")) {
            assertThat(server.context().getBean("requestMappingHandlerMapping"))
                    .isInstanceOf(IndexedHandlerMapping.class);
            assertThat(server.send("GET /books/7").summary()).isEqualTo("200 book 7");
            assertThat(server.send("GET /books/7/8").summary()).isEqualTo("200 route");
            assertThat(server.send("GET /v3/api-docs").body()).contains("\"/books/{id}\"");
            assertThat(server.send("GET /actuator/mappings").body()).containsOnlyOnce("{GET [/books/{id}]}");
        }
    }
}
