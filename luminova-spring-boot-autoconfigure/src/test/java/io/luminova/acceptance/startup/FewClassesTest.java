package io.luminova.acceptance.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.NestedTestConfiguration;
import org.springframework.test.context.junit.jupiter.web.SpringJUnitWebConfig;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** A test as JHipster generates it: a few classes and MockMvc, with no auto-configuration. */
@SpringBootTest(classes = {FewClassesTest.Config.class, FewClassesTest.Accounts.class})
@AutoConfigureMockMvc
class FewClassesTest {
    @Configuration(proxyBeanMethods = false)
    static class Config {
        @Route(value = "/account/(:root)", middleware = Middleware.BEFORE)
        boolean hasKey(@RequestParam Optional<String> key) {
            return key.isPresent();
        }
    }

    @RestController
    static class Accounts {
        @GetRoute("/account/(:int)")
        Map<String, Long> route(long id) {
            return Map.of("id", id);
        }

        @GetMapping("/account/spring")
        String spring() {
            return "spring";
        }
    }

    @Test
    void routesAndGuardsWork(@Autowired MockMvcTester mvc) {
        assertThat(mvc.get().uri("/account/7?key=1")).hasBodyTextEqualTo("{\"id\":7}");
        assertThat(mvc.get().uri("/account/spring?key=1")).hasBodyTextEqualTo("spring");
        assertThat(mvc.get().uri("/account/7")).hasStatus(403);
        assertThat(mvc.get().uri("/account/spring")).hasStatus(403);
    }

    @RestController
    static class SpringOnly {
        @GetMapping("/spring")
        String spring() {
            return "spring";
        }
    }

    @AutoConfigureMockMvc
    static class WithMockMvc {}

    @Test
    void withoutRoutesTheDispatcherKeepsItsDefaults() {
        new WebApplicationContextRunner()
                .withUserConfiguration(SpringOnly.class, WithMockMvc.class)
                .run(context -> {
                    assertThat(context).doesNotHaveBean(HandlerMapping.class);
                    assertThat(MockMvcTester.create(context.getBean(MockMvc.class))
                                    .get()
                                    .uri("/spring"))
                            .hasBodyTextEqualTo("spring");
                });
    }

    @Configuration(proxyBeanMethods = false)
    @EnableWebMvc
    static class OwnMvc {}

    @Nested
    @NestedTestConfiguration(NestedTestConfiguration.EnclosingConfiguration.OVERRIDE)
    @SpringJUnitWebConfig({OwnMvc.class, Config.class, Accounts.class})
    @AutoConfigureMockMvc
    class WithoutBoot {
        @Test
        void theAnnotationAlsoServesAMockMvcOfTheTestsOwn(WebApplicationContext context) {
            routesAndGuardsWork(MockMvcTester.from(context));
        }
    }
}
