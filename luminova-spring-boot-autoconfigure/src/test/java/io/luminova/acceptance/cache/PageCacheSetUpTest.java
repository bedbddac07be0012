package io.luminova.acceptance.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.luminova.routing.CachedPages;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.TestApplication;
import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.cache.Cache;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.ClassPathResource;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

class PageCacheSetUpTest {
    @TestApplication
    @Import(Pages.class)
    static class App {}

    @RestController
    static class Pages {
        private final AtomicInteger runs = new AtomicInteger();

        @Route("/(:string)")
        @PageCache
        String page(String name) {
            return name + " " + runs.incrementAndGet() + " ".repeat(1000);
        }
    }

    private final WebApplicationContextRunner off = new WebApplicationContextRunner().withUserConfiguration(App.class);
    private final WebApplicationContextRunner on = off.withPropertyValues("luminova.page-cache.enabled=true");

    private static String body(WebApplicationContext context, String path) throws Exception {
        return MockMvcBuilders.webAppContextSetup(context)
                .build()
                .perform(get(path))
                .andReturn()
                .getResponse()
                .getContentAsString()
                .strip();
    }

    @Test
    void theCacheIsOffByDefaultAndEvictingIsStillAllowed() {
        off.withPropertyValues("luminova.page-cache.statics=html").run(context -> {
            context.getBean(CachedPages.class).evict("/a");
            assertThat(List.of(body(context, "/a"), body(context, "/a"), body(context, "/a.html")))
                    .containsExactly("a 1", "a 2", "a.html 3");
        });
    }

    @Test
    void theLocalStoreHoldsNoMoreThanItsSize() {
        on.withPropertyValues("luminova.page-cache.max-size=20KB").run(context -> {
            List<String> first = new ArrayList<>();
            for (int i = 0; i < 100; i++) {
                first.add(body(context, "/p" + i));
            }
            int hits = 0;
            for (int i = 0; i < 100; i++) {
                hits += body(context, "/p" + i).equals(first.get(i)) ? 1 : 0;
            }
            assertThat(hits).isLessThanOrEqualTo(20);
        });
    }

    @Test
    void anyCacheOfSpringsCanHoldThePages() {
        ConcurrentMapCache cache = new ConcurrentMapCache("pages");
        on.withBean("luminovaPageCache", Cache.class, () -> cache).run(context -> {
            assertThat(List.of(body(context, "/a"), body(context, "/a"))).containsOnly("a 1");
            cache.clear();
            assertThat(body(context, "/a")).isEqualTo("a 2");
        });
    }

    @Test
    void aStaticFileKeepsItsName() {
        on.withPropertyValues(
                        "luminova.page-cache.statics=txt", "spring.web.resources.static-locations=classpath:/files/")
                .run(context -> {
                    assertThat(body(context, "/robots.txt"))
                            .isEqualTo(new ClassPathResource("files/robots.txt")
                                    .getContentAsString(UTF_8)
                                    .strip());
                    assertThat(body(context, "/humans.txt")).isEqualTo("humans 1");
                });
    }

    @Configuration(proxyBeanMethods = false)
    @EnableWebSecurity
    static class Secured {
        @Bean
        SecurityFilterChain rules(HttpSecurity http) {
            return http.authorizeHttpRequests(rules -> rules.requestMatchers("/secret")
                            .denyAll()
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    @Test
    void withSpringSecurityASuffixRedirectsAndPublicPagesAreCached() {
        on.withPropertyValues("luminova.page-cache.statics=html")
                .withUserConfiguration(Secured.class)
                .run(context -> {
                    MockMvcTester mvc = MockMvcTester.from(
                            context,
                            builder -> builder.addFilters(context.getBean("springSecurityFilterChain", Filter.class))
                                    .build());
                    assertThat(mvc.get().uri("/secret.html?a=1")).hasStatus(308).hasRedirectedUrl("/secret?a=1");
                    assertThat(mvc.get().uri("/secret")).hasStatus(403);
                    assertThat(mvc.get().uri("/a")).bodyText().startsWith("a 1");
                    assertThat(mvc.get().uri("/a"))
                            .hasHeader("X-Frame-Options", "DENY")
                            .bodyText()
                            .startsWith("a 1");
                });
    }

    @RestController
    static class Faulty {
        @Route("/a/b")
        @PageCache(ttl = "soon")
        void unreadable() {}

        @Route(value = "/a/b", methods = Verb.POST)
        @PageCache
        void posted() {}
    }

    @Test
    void aMistakenAnnotationStopsTheStartEvenWhileTheCacheIsOff() {
        off.withUserConfiguration(Faulty.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining("Faulty#unreadable")
                        .hasStackTraceContaining("\"soon\") is no positive duration")
                        .hasStackTraceContaining("only GET routes are cached"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "statics=html|pdf; \"pdf\" is no static suffix",
                "ttl=0; ttl must be positive",
                "store=redis; spring-boot-starter-data-redis"
            })
    void aMistakenPropertyStopsTheStart(String property, String message) {
        on.withPropertyValues("luminova.page-cache." + property)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(message));
    }

    @Test
    void onlyTheRedisStoreNeedsTheRedisLibrary() {
        WebApplicationContextRunner without =
                on.withClassLoader(new FilteredClassLoader("org.springframework.data.redis"));
        without.run(context ->
                assertThat(List.of(body(context, "/a"), body(context, "/a"))).containsOnly("a 1"));
        without.withPropertyValues("spring.cache.type=redis")
                .run(context ->
                        assertThat(context).getFailure().hasStackTraceContaining("spring-boot-starter-data-redis"));
    }
}
