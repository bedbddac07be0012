package io.luminova.integration.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Guard;
import io.luminova.routing.Guarded;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

class ThrottleCustomizerTest {
    record User(String name) {}

    @RestController
    static class Handlers {
        @Guard("user")
        User user() {
            return new User("ada");
        }

        @GetRoute("/route")
        @Guarded({"throttle:5,1", "user"})
        void route(User user, @RequestParam String q) {}

        @GetMapping("/spring")
        @Guarded({"throttle:5,1", "user"})
        void spring(User user, @RequestParam String q) {}

        @GetMapping("/bare")
        @Guarded("throttle:5,1")
        void bare() {}

        @GetRoute("/api/route")
        void routeInContext() {}

        @GetMapping("/api/spring")
        void springInContext() {}

        @GetRoute("/free")
        @Guarded("user")
        void free() {}
    }

    @Test
    void throttledOperationsShowThe429AndNoneShowsAProvidedValue() {
        JsonNode document = Documents.of(Documents.withSpringdoc()
                .withUserConfiguration(Handlers.class)
                .withPropertyValues("luminova.contexts.api.guards=throttle:9,1"));

        assertThat(Documents.operations(document).entrySet())
                .filteredOn(operation -> !operation
                        .getValue()
                        .at("/responses/429/headers/Retry-After")
                        .isMissingNode())
                .map(Map.Entry::getKey)
                .containsExactlyInAnyOrder(
                        "get /route", "get /spring", "get /bare", "get /api/route", "get /api/spring");
        assertThat(Documents.parameters(Documents.operation(document, "get /route")))
                .containsExactly("query q");
        assertThat(Documents.parameters(Documents.operation(document, "get /spring")))
                .containsExactly("query q");
    }
}
