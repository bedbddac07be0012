package io.luminova.acceptance.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.Cache;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.RequestHeader;

/** Many requests at once. Latches order them, so that no test depends on how fast the machine is. */
@ExtendWith(OutputCaptureExtension.class)
class CrowdTest {
    @PageCache
    static class Pages {
        final AtomicInteger arrived = new AtomicInteger();
        final AtomicInteger renders = new AtomicInteger();
        final CountDownLatch release = new CountDownLatch(1);

        @Route(middleware = Middleware.BEFORE)
        void arrive() {
            arrived.incrementAndGet();
        }

        /** The first rendering waits to be released. */
        @Route("/(:string)")
        String page(String kind, @RequestHeader(defaultValue = "") String user, HttpServletResponse response)
                throws InterruptedException {
            int render = renders.incrementAndGet();
            if (render == 1) {
                release.await();
            }
            response.setHeader("Cache-Control", kind);
            return user + render;
        }
    }

    private final ExecutorService clients = Executors.newCachedThreadPool();

    @AfterEach
    void stopClients() {
        clients.shutdownNow();
    }

    private static RunningServer start(String maxWait, Class<?>... more) {
        return RunningServer.start(
                RunningServer.application(Pages.class).sources(more),
                "luminova.page-cache.enabled=true",
                "luminova.page-cache.timeout=1m",
                "luminova.page-cache.max-wait=" + maxWait,
                "server.tomcat.threads.max=300",
                "server.jetty.threads.max=300");
    }

    private List<String> crowd(RunningServer server, int size, IntFunction<Wire.Reply> request) {
        List<CompletableFuture<Wire.Reply>> replies = IntStream.range(0, size)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> request.apply(i), clients))
                .toList();
        Pages pages = server.context().getBean(Pages.class);
        await().atMost(Duration.ofMinutes(1)).until(() -> pages.arrived.get() >= size);
        pages.release.countDown();
        return replies.stream().map(reply -> reply.join().summary()).toList();
    }

    @Test
    void aColdPageIsRenderedOnce() {
        try (RunningServer server = start("1m")) {
            assertThat(crowd(server, 20, i -> server.send("GET /public"))).containsOnly("200 1");
        }
    }

    @Test
    void eachVariantOfAColdPageIsRenderedOnce() {
        try (RunningServer server = start("1m")) {
            List<String> replies =
                    crowd(server, 20, i -> server.send("GET /public", "User: " + (i % 2 == 0 ? "ann" : "bob")));
            assertThat(IntStream.range(0, 20))
                    .allSatisfy(i -> assertThat(replies.get(i)).startsWith(i % 2 == 0 ? "200 ann" : "200 bob"));
            assertThat(server.context().getBean(Pages.class).renders).hasValue(2);
        }
    }

    @Test
    void whatCannotBeSharedIsRenderedForEachOfThoseWhoWaited() {
        try (RunningServer server = start("1m")) {
            assertThat(crowd(server, 20, i -> server.send("GET /private"))).doesNotHaveDuplicates();
        }
    }

    @Test
    void nobodyWaitsForEverForARenderingThatHangs() {
        try (RunningServer server = start("100ms")) {
            Pages pages = server.context().getBean(Pages.class);
            CompletableFuture<Wire.Reply> hanging =
                    CompletableFuture.supplyAsync(() -> server.send("GET /public"), clients);
            await().until(() -> pages.renders.get() == 1);
            assertThat(server.send("GET /public").summary()).isEqualTo("200 2");
            pages.release.countDown();
            assertThat(hanging.join().summary()).isEqualTo("200 1");
        }
    }

    /** Once it is told to, it answers only when the whole crowd is inside. */
    static class CrowdedStore {
        volatile CountDownLatch inside = new CountDownLatch(0);

        @Bean
        Cache luminovaPageCache() {
            return new ConcurrentMapCache("pages") {
                @Override
                protected Object lookup(Object key) {
                    inside.countDown();
                    await().atMost(Duration.ofSeconds(25))
                            .pollInSameThread()
                            .pollDelay(Duration.ZERO)
                            .until(() -> inside.getCount() == 0);
                    return super.lookup(key);
                }
            };
        }
    }

    @Test
    void aCrowdIsNoOutage(CapturedOutput output) {
        try (RunningServer server = start("1m", CrowdedStore.class)) {
            server.context().getBean(Pages.class).release.countDown();
            server.send("GET /public");
            server.context().getBean(CrowdedStore.class).inside = new CountDownLatch(230);
            assertThat(crowd(server, 230, i -> server.send("GET /public"))).containsOnly("200 1");
            assertThat(output).doesNotContain("The page cache is down");
        }
    }
}
