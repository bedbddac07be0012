package io.luminova.web.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder.fromMappingName;

import io.luminova.autoconfigure.LuminovaMappingIndexAutoConfiguration;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.aot.AbstractAotProcessor;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

@ExtendWith(OutputCaptureExtension.class)
class MappingIndexInstallerTest {

    private static final String PROPERTY = "luminova.routing.index-spring-mappings";

    private final WebApplicationContextRunner off = new WebApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(WebMvcAutoConfiguration.class, LuminovaMappingIndexAutoConfiguration.class))
            .withUserConfiguration(Books.class);
    private final WebApplicationContextRunner on = off.withPropertyValues(PROPERTY + "=true");

    @RestController
    static class Books {
        @GetMapping(path = "/books/{id}", name = "book")
        String show(@PathVariable String id, @MatrixVariable(defaultValue = "") String lang) {
            return "book " + id + lang;
        }

        @PostMapping(path = "/books/{id}", consumes = "text/plain")
        String link(@PathVariable String id) {
            return fromMappingName("book").arg(0, id).build().replaceFirst(":\\d+", "");
        }
    }

    static class OwnMapping extends RequestMappingHandlerMapping {}

    static class OwnAdapter extends RequestMappingHandlerAdapter {}

    @Configuration(proxyBeanMethods = false)
    @EnableWebMvc
    static class Enabled {}

    @Configuration
    static class Extended extends WebMvcConfigurationSupport {
        @Bean
        StringBuilder shared() {
            return new StringBuilder();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static final class Closed extends WebMvcConfigurationSupport {}

    @Configuration(proxyBeanMethods = false)
    static class Creating extends WebMvcConfigurationSupport {
        @Override
        protected RequestMappingHandlerMapping createRequestMappingHandlerMapping() {
            return new OwnMapping();
        }
    }

    private static void expect(WebApplicationContextRunner runner, Class<?> mapping) {
        expect(runner, mapping, context -> {});
    }

    private static void expect(
            WebApplicationContextRunner runner, Class<?> mapping, Consumer<WebApplicationContext> more) {
        runner.run(context -> {
            assertThat(context.getBean("requestMappingHandlerMapping")).isExactlyInstanceOf(mapping);
            assertThat(MockMvcTester.from(context).get().uri("/books/7")).hasBodyTextEqualTo("book 7");
            more.accept(context);
        });
    }

    @Test
    void withoutThePropertyThereIsNothingOfIt() {
        expect(
                off,
                RequestMappingHandlerMapping.class,
                context -> assertThat(context.getBeanDefinitionNames()).noneMatch(name -> name.contains("uminova")));
    }

    @Test
    void theApplicationsRegistrationsAreKept(CapturedOutput log) {
        WebMvcRegistrations adapter = new WebMvcRegistrations() {
            @Override
            public RequestMappingHandlerAdapter getRequestMappingHandlerAdapter() {
                return new OwnAdapter();
            }
        };
        expect(
                on.withBean(WebMvcRegistrations.class, () -> adapter),
                IndexedHandlerMapping.class,
                context -> assertThat(context.getBean("requestMappingHandlerAdapter"))
                        .isInstanceOf(OwnAdapter.class));
        assertThat(log).doesNotContain("the index is off");
    }

    static class MappingRegistrations implements WebMvcRegistrations {
        @Override
        public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
            return new OwnMapping();
        }
    }

    @Test
    void aMappingFromRegistrationsIsTakenExactlyWhenBootTakesIt(CapturedOutput log) {
        WebApplicationContextRunner one = on.withBean("one", MappingRegistrations.class);
        expect(one, OwnMapping.class);
        assertThat(log)
                .contains(
                        "the index is off: the application supplies its own mapping, a " + OwnMapping.class.getName());
        expect(one.withBean("two", MappingRegistrations.class), IndexedHandlerMapping.class);
        expect(one.withUserConfiguration(Enabled.class), IndexedHandlerMapping.class);
    }

    @Test
    void aSubclassOfSpringsConfigurationIsIndexedAndKeepsItsProxy() {
        expect(
                on.withUserConfiguration(Extended.class),
                IndexedHandlerMapping.class,
                context -> assertThat(context.getBean(Extended.class).shared()).isSameAs(context.getBean("shared")));
    }

    @Test
    @SuppressWarnings("removal")
    void whatKeepsTheIndexOffIsNamed(CapturedOutput log) {
        expect(on.withUserConfiguration(Closed.class), RequestMappingHandlerMapping.class);
        expect(on.withUserConfiguration(Creating.class), OwnMapping.class);
        expect(on.withBean(Extended.class, Extended::new), RequestMappingHandlerMapping.class);
        expect(
                on.withSystemProperties(AbstractAotProcessor.AOT_PROCESSING + "=true"),
                RequestMappingHandlerMapping.class);
        expect(
                on.withBean(WebMvcConfigurer.class, () -> new WebMvcConfigurer() {
                    @Override
                    public void configurePathMatch(PathMatchConfigurer paths) {
                        paths.setPatternParser(null).setPathMatcher(new AntPathMatcher() {});
                    }
                }),
                IndexedHandlerMapping.class);
        assertThat(log)
                .contains(
                        "$Closed is final",
                        "$Creating creates the mapping itself",
                        "$Extended comes from a supplier",
                        "ahead-of-time code",
                        "own PathMatcher");
    }

    static class Site implements WebMvcConfigurer {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.addPathPrefix("/{tenant}", Books.class::equals);
        }

        @Route("/acme/books/(:root)")
        String fallback() {
            return "route";
        }
    }

    static class AntSite extends Site {
        @Override
        @SuppressWarnings("removal")
        public void configurePathMatch(PathMatchConfigurer paths) {
            super.configurePathMatch(paths);
            paths.setPatternParser(null).setPathMatcher(new AntPathMatcher());
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Site.class, AntSite.class})
    void aServerWithPrefixesAndRoutesAnswersAlike(Class<?> site, CapturedOutput log) {
        List<String> indexed = answers(true, site);
        assertThat(indexed).isEqualTo(answers(false, site));
        assertThat(indexed.get(0)).contains("book 7");
        assertThat(log).doesNotContain("the index is off", "has no effect on Luminova's routes");
    }

    private static List<String> answers(boolean index, Class<?> site) {
        try (RunningServer server = RunningServer.start(
                RunningServer.application(Books.class, site),
                PROPERTY + "=" + index,
                "server.servlet.context-path=/shop",
                "spring.mvc.servlet.path=/app")) {
            assertThat(server.context().getBean("requestMappingHandlerMapping") instanceof IndexedHandlerMapping)
                    .isEqualTo(index);
            Wire wire = server.wire();
            return Stream.concat(
                            Stream.of(
                                            "GET /x/books/7",
                                            "GET /x/books/7;lang=de",
                                            "GET /x/b%6Foks/%C3%A9",
                                            "GET /x/books/7/",
                                            "GET /x//books/7",
                                            "GET /acme/books/7",
                                            "GET /acme/books/7/8",
                                            "PUT /x/books/7",
                                            "POST /x/books/7",
                                            "OPTIONS /x/books/7")
                                    .map(line -> wire.send(line.replace(" /", " /shop/app/"))),
                            Stream.of(wire.send("POST /shop/app/x/books/7", "Content-Type: text/plain")))
                    .map(reply -> {
                        reply.headers().remove("Date");
                        return reply.toString().replaceAll("\"timestamp\":\"[^\"]*\"", "");
                    })
                    .toList();
        }
    }
}
