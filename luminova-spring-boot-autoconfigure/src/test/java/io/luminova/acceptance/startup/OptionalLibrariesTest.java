package io.luminova.acceptance.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.testing.Jvm;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;

/** The starter in a JVM of its own, since a filtering class loader hides nothing from classes that are already loaded. */
class OptionalLibrariesTest {
    private static final Pattern OPTIONAL = Pattern.compile(
            "spring[\\w-]*-security|actuator|health|micrometer-(core|metrics|jakarta)|boot-micrometer|springdoc|swagger|thymeleaf|redis|lettuce|spring-data|awssdk|-test");

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class App {
        @Route("/posts")
        String posts() {
            return "posts";
        }

        public static void main(String[] arguments) {
            Jvm.serve(
                    App.class,
                    wire -> List.of(
                            wire.send("GET /posts/"),
                            wire.send("GET /actuator/health"),
                            wire.send("GET /v3/api-docs")));
        }
    }

    @Test
    void anApplicationWithNoneOfThemServesItsRoutes() throws Exception {
        List<String> entries = Jvm.classPath().stream()
                .filter(entry -> !entry.endsWith(".jar")
                        || !OPTIONAL.matcher(entry.replaceFirst(".*repository", ""))
                                .find())
                .toList();
        assertThat(Jvm.run(entries, App.class))
                .satisfiesExactly(
                        posts -> assertThat(posts).isEqualTo("200 posts"),
                        health -> assertThat(health).startsWith("404"),
                        docs -> assertThat(docs).startsWith("404"));
    }
}
