package io.luminova.web.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import jakarta.servlet.http.HttpServletResponse;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

class ResultHeadersTest {
    private static RunningServer server;

    @RestController
    static class App {
        @Route(middleware = Middleware.AFTER)
        void keepPrivate(HttpServletResponse response) {
            response.setHeader("X-Seen", response.getHeader("Cache-Control"));
            response.setHeader("Cache-Control", "private");
        }

        @Route(middleware = Middleware.AFTER, except = "/cached")
        void addCookie(HttpServletResponse response) {
            response.addHeader("Set-Cookie", "after=1");
        }

        @GetRoute("/route")
        @GetMapping("/spring")
        ResponseEntity<String> entity() {
            return ResponseEntity.ok().headers(App::fill).body("tea");
        }

        @GetRoute("/cached")
        @PageCache
        ResponseEntity<String> cached() {
            return ResponseEntity.ok()
                    .header("Cache-Control", "public, max-age=60")
                    .body(UUID.randomUUID().toString());
        }

        @Bean
        static RouteConfigurer lambdas() {
            return router -> router.get(
                    "/lambda", request -> ServerResponse.ok().headers(App::fill).body("tea"));
        }

        @Bean
        static RouterFunction<ServerResponse> function() {
            return RouterFunctions.route()
                    .GET(
                            "/function",
                            request -> ServerResponse.ok().headers(App::fill).body("tea"))
                    .build();
        }

        private static void fill(HttpHeaders headers) {
            headers.setCacheControl("public, max-age=60");
            headers.setETag("\"1\"");
            headers.add("Set-Cookie", "own=1");
            headers.add("Content-Type", "text/csv");
        }
    }

    @BeforeAll
    static void start() {
        server = RunningServer.start(RunningServer.application(App.class), "luminova.page-cache.enabled=true");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/route", "/spring", "/lambda", "/function"})
    void afterMiddlewareReadsTheHeadersOfAResultAndHasTheLastWord(String path) {
        Wire.Reply reply = server.send("GET " + path);

        assertThat(reply.summary()).isEqualTo("200 tea");
        assertThat(reply.header("X-Seen")).isEqualTo("public, max-age=60");
        assertThat(reply.header("Content-Type")).startsWith("text/csv");
        assertThat(reply.headers().get("Cache-Control")).containsExactly("private");
        assertThat(reply.headers().get("Set-Cookie")).containsExactly("own=1", "after=1");
        assertThat(reply.headers().get("ETag")).containsExactly("\"1\"");
        assertThat(server.send("GET " + path, "If-None-Match: \"1\"").status()).isEqualTo(304);
    }

    @Test
    void aPageThatItMakesPrivateIsNotStored() {
        Wire.Reply first = server.send("GET /cached");

        assertThat(first.header("Cache-Control")).isEqualTo("private");
        assertThat(server.send("GET /cached").body()).isNotEqualTo(first.body());
    }
}
