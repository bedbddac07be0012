package io.luminova.web.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.lettuce.core.resource.ClientResources;
import io.lettuce.core.tracing.MicrometerTracing;
import io.luminova.routing.CachedPages;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.testing.Redis;
import io.luminova.testing.RunningServer;
import io.luminova.testing.TestApplication;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.ObservationView;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.RedisStandaloneConfiguration;
import org.springframework.data.redis.connection.lettuce.LettuceClientConfiguration;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.ServerHttpObservationFilter;

/** Two instances of an application on a Redis that each test starts. */
@Tag("servers")
class RedisPageCacheTest {
    @TestApplication
    @Import(Pages.class)
    static class App {}

    @RestController
    static class Pages {
        @Autowired
        AtomicInteger runs;

        @Route("/(:string)")
        @PageCache(ttl = "10m")
        String page(String name) {
            return name + " " + runs.incrementAndGet();
        }
    }

    @TempDir
    Path folder;

    private final AtomicInteger runs = new AtomicInteger();
    private Redis redis;

    /** It saves when it is stopped, so that a restart brings back pages that were evicted in between. */
    @BeforeEach
    void startRedis() throws IOException {
        redis = new Redis(folder, "3600 1");
        redis.start();
    }

    @AfterEach
    void stopRedis() {
        redis.stop();
    }

    private WebApplicationContextRunner instance(String application) {
        return new WebApplicationContextRunner()
                .withUserConfiguration(App.class)
                .withBean(AtomicInteger.class, () -> runs)
                .withBean(LettuceConnectionFactory.class, () -> {
                    LettuceConnectionFactory connections = new LettuceConnectionFactory("127.0.0.1", redis.port());
                    connections.setEagerInitialization(true);
                    return connections;
                })
                .withPropertyValues(
                        "spring.application.name=" + application,
                        "luminova.page-cache.enabled=true",
                        "luminova.page-cache.store=redis",
                        "luminova.page-cache.timeout=3s");
    }

    private static MockHttpServletResponse page(WebApplicationContext context, String path) throws Exception {
        return MockMvcBuilders.webAppContextSetup(context)
                .build()
                .perform(get(path))
                .andReturn()
                .getResponse();
    }

    private static String body(WebApplicationContext context, String path) throws Exception {
        return page(context, path).getContentAsString();
    }

    @Test
    void instancesSharePagesAndEvictions() {
        instance("shop")
                .run(one -> instance("shop").run(two -> {
                    assertThat(List.of(body(one, "/a"), body(two, "/a"), body(one, "/b")))
                            .containsExactly("a 1", "a 1", "b 2");
                    one.getBean(CachedPages.class).evict("/a");
                    assertThat(List.of(body(two, "/a"), body(two, "/b"))).containsExactly("a 3", "b 2");
                    two.getBean(CachedPages.class).clear();
                    assertThat(body(one, "/b")).isEqualTo("b 4");
                }));
    }

    @Test
    void theCallsOfAHitStayInItsTrace() {
        List<Observation.Context> calls = new CopyOnWriteArrayList<>();
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig().observationHandler(new ObservationHandler<>() {
            @Override
            public boolean supportsContext(Observation.Context context) {
                return !(context instanceof ServerRequestObservationContext);
            }

            @Override
            public void onStart(Observation.Context context) {
                calls.add(context);
            }
        });
        registry.observationConfig().observationHandler(any -> true);
        ClientResources traced = ClientResources.builder()
                .tracing(new MicrometerTracing(registry, "redis"))
                .build();
        ApplicationContextInitializer<GenericApplicationContext> beans = context -> {
            context.registerBean(AtomicInteger.class, () -> runs);
            context.registerBean(ObservationRegistry.class, () -> registry);
            context.registerBean(ServerHttpObservationFilter.class, () -> new ServerHttpObservationFilter(registry));
            context.registerBean(
                    LettuceConnectionFactory.class,
                    () -> new LettuceConnectionFactory(
                            new RedisStandaloneConfiguration("127.0.0.1", redis.port()),
                            LettuceClientConfiguration.builder()
                                    .clientResources(traced)
                                    .build()));
        };
        try (RunningServer server = RunningServer.start(
                RunningServer.application(Pages.class).initializers(beans),
                "luminova.page-cache.enabled=true",
                "luminova.page-cache.store=redis",
                "luminova.page-cache.timeout=30s")) {
            server.send("GET /a");
            calls.clear();
            assertThat(server.send("GET /a").header("Cache-Status")).isEqualTo("luminova; hit");
            assertThat(calls)
                    .isNotEmpty()
                    .allSatisfy(call -> assertThat(call.getParentObservation())
                            .extracting(ObservationView::getContextView)
                            .isInstanceOf(ServerRequestObservationContext.class));
        } finally {
            traced.shutdown(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
        }
    }

    @Test
    void applicationsKeepApartAndEveryKeyExpires() {
        instance("shop")
                .run(shop -> instance("blog").run(blog -> {
                    assertThat(List.of(body(shop, "/a"), body(blog, "/a"))).containsExactly("a 1", "a 2");
                    blog.getBean(CachedPages.class).clear();
                    assertThat(body(shop, "/a")).isEqualTo("a 1");
                    StringRedisTemplate keys = new StringRedisTemplate(shop.getBean(RedisConnectionFactory.class));
                    assertThat(keys.keys("*"))
                            .isNotEmpty()
                            .allSatisfy(key -> assertThat(keys.getExpire(key)).isBetween(1L, 1200L));
                }));
    }

    @Test
    void requestsGoOnWhileRedisIsStoppedAndAnEvictionWaitsForItsReturn() {
        instance("shop").run(context -> {
            assertThat(List.of(body(context, "/a"), body(context, "/b"))).containsExactly("a 1", "b 2");
            redis.stop();
            assertThat(List.of(body(context, "/a"), body(context, "/a"))).containsExactly("a 3", "a 4");
            context.getBean(CachedPages.class).evict("/a");
            redis.start();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> body(context, "/b").equals("b 2"));
            assertThat(page(context, "/a").getHeader("Cache-Status")).isEqualTo("luminova; fwd=miss; stored");
        });
    }
}
