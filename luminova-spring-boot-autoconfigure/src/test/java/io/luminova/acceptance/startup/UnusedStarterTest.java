package io.luminova.acceptance.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

class UnusedStarterTest {
    @TestApplication
    @RestController
    static class App {
        record Named(@NotBlank String name) {}

        @GetMapping("/api/items/{id}")
        Map<String, Integer> item(@PathVariable int id) {
            return Map.of("id", 10 / id);
        }

        @PostMapping("/api/items")
        Named create(@Valid @RequestBody Named named) {
            return named;
        }
    }

    @Test
    void anApplicationThatUsesNoFeatureAnswersAsWithoutTheStarter() {
        String ours = ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> name.startsWith("io.luminova"))
                .collect(Collectors.joining(","));
        assertThat(responses("", true)).isEqualTo(responses(ours, false));
    }

    private static List<String> responses(String excluded, boolean present) {
        try (ConfigurableApplicationContext context = SpringApplication.run(
                App.class,
                "--server.port=0",
                "--spring.web.resources.static-locations=classpath:/files/",
                "--spring.autoconfigure.exclude=" + excluded)) {
            assertThat(context.containsBean("luminovaHandlerMapping")).isEqualTo(present);
            Wire wire = new Wire(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
            Stream<Wire.Reply> plain = Stream.of(
                            "GET /api/items/2",
                            "GET /api/items/0",
                            "GET /api/items/x",
                            "GET /api/items/2/",
                            "PUT /api/items/2",
                            "OPTIONS /api/items",
                            "GET /api/nothing",
                            "GET /robots.txt",
                            "GET //x/../y")
                    .map(line -> wire.send(line));
            Stream<Wire.Reply> posts = Stream.of("{\"name\":\"a\"}", "{}", "{")
                    .map(body -> wire.sendBody("POST /api/items", body, "Content-Type: application/json"));
            return Stream.concat(plain, posts)
                    .map(reply -> {
                        reply.headers().remove("Date");
                        return reply.toString().replaceAll("\"timestamp\":\"[^\"]*\"", "");
                    })
                    .toList();
        }
    }
}
