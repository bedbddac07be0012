package io.luminova.acceptance.error;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.RouteConfigurer;
import io.luminova.testing.TestApplication;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.function.ServerResponse;

class BesideAdviceTest {
    @TestApplication
    static class App {
        @Bean
        RouteConfigurer routes() {
            return router -> {
                router.get("/boom", request -> {
                    throw new IllegalStateException();
                });
                router.get("/denied", request -> {
                    throw new AccessDeniedException("no");
                });
                router.middleware("ANY", "/blocked", request -> false);
                router.onError((request, error) ->
                        ServerResponse.status(error.status()).body("scope"));
            };
        }
    }

    @RestControllerAdvice
    static class CatchAll {
        @ExceptionHandler(Exception.class)
        String any() {
            return "advice";
        }
    }

    private final WebApplicationContextRunner runner =
            new WebApplicationContextRunner().withUserConfiguration(App.class);

    @Test
    void aCatchAllAdviceGetsExceptionsButNoRoutingErrors() {
        runner.withUserConfiguration(CatchAll.class).run(context -> {
            MockMvcTester mvc = MockMvcTester.from(context);
            assertThat(mvc.get().uri("/nothing")).hasStatus(404).hasBodyTextEqualTo("scope");
            assertThat(mvc.get().uri("/blocked")).hasStatus(403).hasBodyTextEqualTo("scope");
            assertThat(mvc.put().uri("/boom")).hasStatus(405).hasBodyTextEqualTo("scope");
            assertThat(mvc.get().uri("/boom")).hasBodyTextEqualTo("advice");
        });
    }

    @Test
    void springSecuritysExceptionsGoOnToItsFilter() {
        runner.run(context -> assertThat(MockMvcTester.from(context).get().uri("/denied"))
                .failure()
                .hasRootCauseInstanceOf(AccessDeniedException.class));
    }
}
