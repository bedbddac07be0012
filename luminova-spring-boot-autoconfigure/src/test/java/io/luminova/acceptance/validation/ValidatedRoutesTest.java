package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.TestApplication;
import io.luminova.validation.Input;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.Valid;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.RequestBody;

class ValidatedRoutesTest {
    @TestApplication
    static class App {}

    /** The README's example. */
    static class Greetings {
        record Guest(@Rules("required|email|max(255)") String email) {}

        @Route("/hello/(:alphabet)")
        String hello(String name) {
            return "Hello, " + name;
        }

        @Route(value = "/guests", methods = Verb.POST)
        Guest add(@Valid @RequestBody Guest guest) {
            return guest;
        }
    }

    static class Named {
        @Route(value = "/posts/(:int)", methods = Verb.PUT)
        String update(long id, @Validate("post") Input input) {
            return id + " " + input.get("title");
        }
    }

    static class Misspelt {
        record Form(@Rules("requried") String name) {}

        @Route(value = "/form", methods = Verb.POST)
        void take(@Valid @RequestBody Form form) {}
    }

    private final WebApplicationContextRunner runner =
            new WebApplicationContextRunner().withUserConfiguration(App.class);

    @Test
    void aBodyIsCheckedAndItsFaultsAreNamed() {
        runner.withUserConfiguration(Greetings.class)
                .withPropertyValues("luminova.contexts.web.on-error=problem")
                .run(context -> {
                    MockMvcTester mvc = MockMvcTester.from(context);
                    Function<String, MvcTestResult> post = body -> mvc.post()
                            .uri("/guests")
                            .contentType(MediaType.APPLICATION_JSON)
                            .content(body)
                            .exchange();
                    assertThat(mvc.get().uri("/hello/you")).hasBodyTextEqualTo("Hello, you");
                    assertThat(post.apply("{\"email\":\"a@b.example\"}")).hasStatusOk();
                    assertThat(post.apply("{\"email\":\"a\"}"))
                            .hasStatus(422)
                            .bodyText()
                            .contains("\"rule\":\"email\"");
                    assertThat(post.apply("{\"email\":[]}"))
                            .hasStatus(400)
                            .bodyText()
                            .contains("wrong kind of value for email");
                    assertThat(post.apply("{\n\"email\" 1}"))
                            .hasStatus(400)
                            .bodyText()
                            .contains("not well-formed JSON at line 2");
                });
    }

    @Test
    void aNamedRuleSetWorksBesideCaptures() {
        runner.withUserConfiguration(Named.class)
                .withPropertyValues("luminova.validation.rule-sets.post.rules.title=required")
                .run(context -> {
                    MockMvcTester mvc = MockMvcTester.from(context);
                    assertThat(mvc.put().uri("/posts/1?title=a")).hasBodyTextEqualTo("1 a");
                    assertThat(mvc.put().uri("/posts/1")).hasStatus(422);
                });
    }

    @Test
    void aMisspeltRuleOnATypeThatARouteTakesStopsTheStart() {
        runner.withUserConfiguration(Misspelt.class)
                .run(context -> assertThat(context).getFailure().hasMessageContaining("requried"));
    }
}
