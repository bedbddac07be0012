package io.luminova.acceptance.cache;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.cache.autoconfigure.CacheAutoConfiguration;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;

class BesideSpringCachesTest {
    @EnableCaching
    @ImportAutoConfiguration(CacheAutoConfiguration.class)
    static class App {
        private final AtomicInteger runs = new AtomicInteger();

        @Route("/page")
        @PageCache
        public String page() {
            return "page " + runs.incrementAndGet();
        }

        @Route("/price")
        @Cacheable("prices")
        public String price() {
            return "price " + runs.incrementAndGet();
        }
    }

    static class OwnStore {
        @Bean
        Cache luminovaPageCache() {
            return new ConcurrentMapCache("pages");
        }
    }

    private static void assertBothCachesWork(RunningServer server) {
        assertThat(Stream.of("/page", "/price", "/page", "/price")
                        .map(path -> server.send("GET " + path).summary()))
                .containsExactly("200 page 1", "200 price 2", "200 page 1", "200 price 2");
        assertThat(server.context().getBean(CacheManager.class)).isExactlyInstanceOf(ConcurrentMapCacheManager.class);
    }

    @Test
    void theStarterLeavesTheApplicationItsCacheManager() {
        try (RunningServer server =
                RunningServer.start(RunningServer.application(App.class), "luminova.page-cache.enabled=true")) {
            assertBothCachesWork(server);
        }
    }

    @Test
    void soDoesAStoreOfItsOwn() {
        try (RunningServer server = RunningServer.start(
                RunningServer.application(App.class, OwnStore.class), "luminova.page-cache.enabled=true")) {
            assertBothCachesWork(server);
            assertThat(server.context().getBean(ConcurrentMapCache.class).getNativeCache())
                    .isNotEmpty();
        }
    }
}
