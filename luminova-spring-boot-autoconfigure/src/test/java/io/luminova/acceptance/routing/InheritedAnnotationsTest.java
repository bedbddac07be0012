package io.luminova.acceptance.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.testing.TestApplication;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** Every reader of annotations takes the same ones to be in force. */
class InheritedAnnotationsTest {
    @TestApplication
    static class App {}

    private final WebApplicationContextRunner runner =
            new WebApplicationContextRunner().withUserConfiguration(App.class);

    static class Ported {
        @GetRoute("/old")
        String show(String id) {
            return "old";
        }
    }

    static class Rewritten extends Ported {
        @Override
        @Route("/new/{key}/")
        String show(String id) {
            return "new " + id;
        }
    }

    @Test
    void aRouteThatReplacesAShorthandIsNotReadAsInSpring() {
        runner.withBean(Rewritten.class)
                .run(context -> assertThat(MockMvcTester.from(context).get().uri("/new/7"))
                        .hasBodyTextEqualTo("new 7"));
    }

    static class Lenient {
        @Route("/report")
        String report() {
            return "report";
        }

        @Route(value = "/report", middleware = Middleware.BEFORE)
        boolean admit() {
            return true;
        }
    }

    static class Strict extends Lenient {
        @Route(value = "/report", middleware = Middleware.BEFORE)
        boolean refuse() {
            return false;
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Hiding {
        @Bean
        @Lazy
        Lenient reports() {
            return new Strict();
        }
    }

    @Test
    void aGuardOfAHiddenSubclassRunsThoughItsAnnotationEqualsAnInheritedOne() {
        runner.withUserConfiguration(Hiding.class)
                .run(context -> assertThat(MockMvcTester.from(context).get().uri("/report"))
                        .hasStatus4xxClientError());
    }
}
