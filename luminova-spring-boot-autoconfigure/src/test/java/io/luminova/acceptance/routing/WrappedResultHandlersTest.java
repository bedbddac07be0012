package io.luminova.acceptance.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.config.EnableHypermediaSupport;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Routes and after-middleware work the same, whoever has wrapped Spring's result handlers, and whenever. */
class WrappedResultHandlersTest {
    private static final String LONG = "x".repeat(50_000);

    static class Plain {
        @Route(middleware = Middleware.AFTER)
        void keepPrivate(HttpServletResponse response) {
            response.setHeader("Cache-Control", "private");
            response.addHeader("X-Status", String.valueOf(response.getStatus()));
        }

        @Route("/text")
        String text() {
            return "redirect:/x";
        }

        @Route("/json")
        Map<String, String> json() {
            return Map.of("a", LONG);
        }

        @Route("/later")
        CompletableFuture<List<String>> later() {
            return CompletableFuture.completedFuture(List.of(LONG));
        }

        @Route("/problem")
        ProblemDetail problem() {
            return ProblemDetail.forStatus(409);
        }

        @Route("/error-response")
        ErrorResponse errorResponse() {
            return new ErrorResponseException(HttpStatus.GONE);
        }

        @Route("/entity")
        ResponseEntity<String> entity() {
            return ResponseEntity.status(201).body("made");
        }

        @Route("/model")
        EntityModel<Map<String, String>> model() {
            return EntityModel.of(Map.of("a", "b"));
        }

        @Route(value = "/lost/(:root)", error = true)
        String lost() {
            return "redirect:/lost";
        }
    }

    @RestController
    static class Springs {
        @GetMapping("/spring")
        String text() {
            return "spring";
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableHypermediaSupport(type = EnableHypermediaSupport.HypermediaType.HAL)
    static class Hateoas {}

    static class WrappedEarly {
        WrappedEarly(RequestMappingHandlerAdapter adapter) {
            wrap(adapter);
        }
    }

    static class WrappedLate {
        @EventListener
        void started(ContextRefreshedEvent event) {
            wrap(event.getApplicationContext().getBean(RequestMappingHandlerAdapter.class));
        }
    }

    static class Unwrapped {}

    private static void wrap(RequestMappingHandlerAdapter adapter) {
        adapter.setReturnValueHandlers(
                List.of(new HandlerMethodReturnValueHandlerComposite().addHandlers(adapter.getReturnValueHandlers())));
    }

    @ParameterizedTest
    @ValueSource(classes = {Unwrapped.class, Hateoas.class, WrappedEarly.class, WrappedLate.class})
    void resultsAreBodiesAndGetTheHeadersOfAfterMiddleware(Class<?> setUp) {
        try (RunningServer server = RunningServer.start(Plain.class, Springs.class, setUp)) {
            Map.of(
                            "/text",
                            "200 redirect:/x",
                            "/json",
                            "200 {\"a\":\"" + LONG,
                            "/later",
                            "200 [\"" + LONG,
                            "/problem",
                            "409 {",
                            "/error-response",
                            "410 {",
                            "/entity",
                            "201 made",
                            "/model",
                            "200 {",
                            "/spring",
                            "200 spring")
                    .forEach((path, start) -> {
                        Wire.Reply reply = server.send("GET " + path);
                        assertThat(reply.summary()).as(path).startsWith(start);
                        assertThat(reply.header("Cache-Control")).as(path).isEqualTo("private");
                        assertThat(reply.headers().get("X-Status")).as(path).containsExactly(start.substring(0, 3));
                    });
            assertThat(server.send("GET /lost/a").summary()).isEqualTo("404 redirect:/lost");
        }
    }
}
