package io.luminova.web.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.RouteConfigurer;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.support.ResourceRegion;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** The same lambda as a {@code RouterFunction} is the oracle. */
class LambdaResultsTest {
    record Item(String name) {}

    private static final ByteArrayResource FILE = new ByteArrayResource("file".getBytes(UTF_8));
    private static final Map<String, HandlerFunction<ServerResponse>> ANSWERS = Map.ofEntries(
            Map.entry("record", request -> ServerResponse.ok().body(new Item("größe"))),
            Map.entry(
                    "map",
                    request -> ServerResponse.status(201).header("X-A", "b").body(Map.of("a", 1))),
            Map.entry(
                    "list",
                    request -> ServerResponse.ok()
                            .body(List.of(new Item("a")), new ParameterizedTypeReference<List<Item>>() {})),
            Map.entry("text", request -> ServerResponse.ok().body("größe")),
            Map.entry("bytes", request -> ServerResponse.ok().body(new byte[] {'a'})),
            Map.entry("file", request -> ServerResponse.ok().body(FILE)),
            Map.entry(
                    "regions",
                    request -> ServerResponse.ok()
                            .body(
                                    List.of(new ResourceRegion(FILE, 1, 2)),
                                    new ParameterizedTypeReference<List<ResourceRegion>>() {})),
            Map.entry("problem", request -> ServerResponse.status(409).body(ProblemDetail.forStatus(409))),
            Map.entry(
                    "html",
                    request ->
                            ServerResponse.ok().contentType(MediaType.TEXT_HTML).body("<p>")),
            Map.entry("unchanged", request -> ServerResponse.ok().eTag("1").body(new Item("a"))),
            Map.entry("later", request -> ServerResponse.ok().body(CompletableFuture.completedFuture("text"))));

    static class Both {
        @Bean
        RouterFunction<ServerResponse> springs() {
            RouterFunctions.Builder routes = RouterFunctions.route();
            ANSWERS.forEach((name, answer) -> routes.GET("/spring/" + name, answer));
            return routes.build();
        }

        @Bean
        RouteConfigurer luminovas() {
            return router -> ANSWERS.forEach((name, answer) -> router.get("/route/" + name, answer));
        }
    }

    @Test
    void aBodyHasTheTypeThatSpringGivesIt() {
        try (RunningServer server = RunningServer.start(Both.class)) {
            for (String name : ANSWERS.keySet()) {
                Wire.Reply spring = server.send("GET /spring/" + name, "If-None-Match: \"1\"");
                Wire.Reply route = server.send("GET /route/" + name, "If-None-Match: \"1\"");
                assertThat(route.summary()).as(name).isEqualTo(spring.summary());
                assertThat(route.headers().get("Content-Type"))
                        .as(name)
                        .isEqualTo(spring.headers().get("Content-Type"));
            }
            assertThat(server.send("GET /route/record").header("Content-Type")).isEqualTo("application/json");
        }
    }
}
