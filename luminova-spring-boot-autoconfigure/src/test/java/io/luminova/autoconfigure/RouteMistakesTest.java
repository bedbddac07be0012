package io.luminova.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Handler;
import io.luminova.routing.Middleware;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.testing.TestApplication;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.ServerResponse;

class RouteMistakesTest {
    @TestApplication
    static class App {}

    private final WebApplicationContextRunner runner =
            new WebApplicationContextRunner().withUserConfiguration(App.class);

    @RestController
    static class Faulty {
        @Route("/a/(:int)")
        void one() {}

        @Route("/a/(:integer)")
        void two() {}

        @Route("/b/(:itn)")
        void misspelt() {}

        @Route("/c/([a")
        void broken() {}

        @Route("/d")
        void unfilled(long id) {}

        @Route("/e/(:?int)")
        void primitive(int page) {}

        @Route(value = "/f", middleware = Middleware.BEFORE)
        String guard() {
            return "";
        }

        @Route("/g")
        void ours() {}

        @GetMapping("/g")
        void theirs() {}
    }

    @Prefix(value = "/(?!api).*", onError = @Handler(method = "absent"))
    static class Outside {
        @Route("/api/(:int)")
        void unreachable() {}
    }

    @Test
    void oneReportListsEveryMistakeWithItsFix() {
        runner.withUserConfiguration(Faulty.class, Outside.class)
                .withBean(RouteConfigurer.class, () -> router -> router.capture("GTE", "/h", "Faulty::one"))
                .run(context -> assertThat(new RouteMistakesFailureAnalyzer()
                                .analyze(context.getStartupFailure())
                                .getDescription())
                        .contains(
                                "10 mistakes",
                                "Faulty#two",
                                "same method and pattern",
                                "Did you mean (:int)?",
                                "/c/([a",
                                "\"long id\"",
                                "Optional<Integer>",
                                "returns String",
                                "Faulty#theirs",
                                "relative = true",
                                "Outside::absent",
                                "Did you mean GET?"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"luminova.enabled=false", "luminova.routing.annotations=false"})
    void aSwitchTurnsTheScanOff(String property) {
        runner.withUserConfiguration(Faulty.class)
                .withPropertyValues(property)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest
    @CsvSource({"unset=x,false,200", "unset=x,true,308", "luminova.routing.trailing-slash=strict,false,404"})
    void theTrailingSlashModeFollowsSecurityUnlessItIsSet(String property, boolean security, int status) {
        runner.withPropertyValues(property)
                .withBean(security ? "springSecurityFilterChain" : "other", Object.class, Object::new)
                .withBean(
                        RouteConfigurer.class,
                        () -> router ->
                                router.get("/a", request -> ServerResponse.ok().build()))
                .run(context ->
                        assertThat(MockMvcTester.from(context).get().uri("/a/")).hasStatus(status));
    }
}
