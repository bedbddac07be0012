package io.luminova.integration.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.testing.RunningServer;
import io.luminova.testing.UnsecuredAutoConfiguration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** springdoc and Actuator describe a route's conditions as they do those of a mapping. */
class ConditionsDocumentTest {
    @UnsecuredAutoConfiguration
    @RestController
    static class App {
        @GetMapping(path = "/spring", params = "format=csv", headers = "X-Staff=yes", version = "2")
        String spring() {
            return "";
        }

        @GetRoute(path = "/route", params = "format=csv", headers = "X-Staff=yes", version = "2")
        String route() {
            return "";
        }
    }

    @Test
    void aRouteIsDescribedLikeItsNamesake() {
        try (RunningServer server = RunningServer.start(
                new SpringApplicationBuilder(App.class),
                "spring.mvc.apiversion.use.header=V",
                "spring.mvc.apiversion.default=2",
                "management.endpoints.web.exposure.include=mappings")) {
            String document = server.send("GET /v3/api-docs").body();
            JsonNode paths = JsonMapper.shared().readTree(document).path("paths");
            assertThat(paths.path("/route").at("/get/parameters"))
                    .as(document)
                    .hasSizeGreaterThan(1)
                    .isEqualTo(paths.path("/spring").at("/get/parameters"));

            String mappings = server.send("GET /actuator/mappings").body();
            for (String path : List.of("spring", "route")) {
                assertThat(mappings)
                        .contains("{GET [/" + path + "], params [format=csv], headers [X-Staff=yes], version [2]}");
            }
        }
    }
}
