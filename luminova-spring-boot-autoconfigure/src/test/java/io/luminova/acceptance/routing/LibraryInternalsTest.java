package io.luminova.acceptance.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Verb;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import io.luminova.validation.Rules;
import jakarta.validation.Valid;
import jakarta.validation.Validator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * Behaviour that rests on what another library does not promise. When one of these fails after an upgrade, see the class
 * that its comment names. docs/architecture.md lists the other such places and their tests.
 */
class LibraryInternalsTest {
    private static RunningServer server;

    record Line(@Rules("required") String sku) {}

    record Order(List<@Valid Line> lines) {}

    @RestController
    static class App {
        @Bean
        static RouteConfigurer code() {
            return router -> {
                router.get(
                        "/done",
                        request -> ServerResponse.async(CompletableFuture.completedFuture(
                                ServerResponse.status(201).body("done"))));
                router.after(
                        "GET",
                        "/done",
                        (request, response) -> response.setHeader("X-After", "saw " + response.getStatus()));
            };
        }

        @Route("/(:root)")
        String everything() {
            return "route";
        }

        @Route(value = "/notes", methods = Verb.PUT)
        void put() {}

        @PatchMapping("/notes")
        void patch() {}

        @Route(value = "/drafts", methods = Verb.PATCH, consumes = "text/plain")
        void draft() {}
    }

    @BeforeAll
    static void start() {
        server = RunningServer.start(
                RunningServer.application(App.class), "spring.web.resources.static-locations=classpath:/welcome/");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** RequestMiddleware knows a completed response by the name of its class. */
    @Test
    void afterMiddlewareRunsBeforeACompletedAsyncResponseIsWritten() {
        Wire.Reply reply = server.send("GET /done");
        assertThat(reply.summary()).isEqualTo("201 done");
        assertThat(reply.header("X-After")).isEqualTo("saw 201");
    }

    /** SpringMappings knows Spring's handler for OPTIONS by its enclosing class, and calls it. */
    @Test
    void springsAnswerToOptionsIsMergedWithThatOfRoutes() {
        assertThat(server.send("OPTIONS /notes").header("Allow")).contains("PUT", "PATCH");
        assertThat(server.send("OPTIONS /drafts").header("Accept-Patch")).isEqualTo("text/plain");
    }

    /** CompetingMappings knows Boot's welcome page by its package. */
    @Test
    void theWelcomePageYieldsToARouteThatCoversTheRoot() {
        assertThat(server.send("GET /index.html").summary()).isEqualTo("200 welcome page");
        assertThat(server.send("GET /", "Accept: text/html").summary()).isEqualTo("200 route");
    }

    /** ValidatorContexts reads the path from a private field of Hibernate Validator. */
    @Test
    void aRuleKnowsTheFieldThatItStandsOn() {
        assertThat(server.context().getBean(Validator.class).validate(new Order(List.of(new Line("")))))
                .singleElement()
                .satisfies(violation -> assertThat(violation.getMessage()).contains("sku"));
    }
}
