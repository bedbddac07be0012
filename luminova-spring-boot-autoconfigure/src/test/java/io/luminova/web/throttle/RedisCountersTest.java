package io.luminova.web.throttle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Guarded;
import io.luminova.testing.Redis;
import io.luminova.testing.RunningServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RestController;

@Tag("servers")
@ExtendWith(OutputCaptureExtension.class)
class RedisCountersTest {

    @RestController
    static class Handlers {
        @GetRoute("/fifty")
        @Guarded("throttle:50,1")
        void fifty() {}

        @GetRoute("/login")
        @Guarded("throttle:login")
        void login() {}

        @Bean
        LettuceConnectionFactory connections(@Value("${redis}") int port) {
            return new LettuceConnectionFactory("127.0.0.1", port);
        }
    }

    @TempDir
    Path folder;

    private Redis redis;

    @BeforeEach
    void startRedis() throws IOException {
        redis = new Redis(folder, "");
        redis.start();
    }

    @AfterEach
    void stopRedis() {
        redis.stop();
    }

    private RunningServer instance(String timeout) {
        return RunningServer.start(
                RunningServer.application(Handlers.class),
                "redis=" + redis.port(),
                "logging.level.io.luminova.web.throttle=info",
                "spring.application.name=shop",
                "luminova.throttle.store=redis",
                "luminova.throttle.timeout=" + timeout,
                "luminova.throttle.limits.login.max=1",
                "luminova.throttle.limits.login.per=10m",
                "luminova.throttle.limits.login.by=input.email");
    }

    private static int logIn(RunningServer server, String email) {
        return server.send("GET /login?email=" + email).status();
    }

    @Test
    void twoInstancesAdmitExactlyFiftyOfTwoHundredUnderOneHashedKeyThatExpires() throws Exception {
        try (RunningServer one = instance("20s");
                RunningServer two = instance("20s")) {
            assertThat(Crowd.statuses(
                            200,
                            i -> (i % 2 == 0 ? one : two).send("GET /fifty").status()))
                    .isEqualTo(Map.of(200, 50L, 429, 150L));

            StringRedisTemplate stored = new StringRedisTemplate(one.context().getBean(LettuceConnectionFactory.class));
            assertThat(stored.keys("*"))
                    .filteredOn(key -> !key.endsWith(":probe"))
                    .singleElement()
                    .satisfies(key -> {
                        assertThat(key).matches("luminova-throttle:1:shop:[0-9a-f]{32}");
                        assertThat(stored.getExpire(key)).isBetween(0L, 60L);
                    });
        }
    }

    @Test
    void whileRedisIsDownEachInstanceCountsByItselfAndWarnsOnce(CapturedOutput log) throws IOException {
        try (RunningServer one = instance("2s");
                RunningServer two = instance("2s")) {
            assertThat(List.of(logIn(one, "ada"), logIn(two, "ada"))).containsExactly(200, 429);

            redis.stop();
            assertThat(List.of(logIn(one, "ada"), logIn(one, "bob"), logIn(one, "bob"), logIn(two, "bob")))
                    .containsExactly(429, 200, 429, 200);

            redis.start();
            await().atMost(Duration.ofSeconds(90))
                    .until(() -> StringUtils.countOccurrencesOf(log.getAll(), "counts in Redis again") == 2);
            assertThat(List.of(logIn(one, "eve"), logIn(two, "eve"))).containsExactly(200, 429);
            assertThat(StringUtils.countOccurrencesOf(log.getAll(), "cannot reach Redis"))
                    .isEqualTo(2);
        }
    }

    @Test
    void anApplicationStartsWithoutItsRedis() {
        redis.stop();
        try (RunningServer one = instance("2s")) {
            assertThat(List.of(logIn(one, "ada"), logIn(one, "ada"))).containsExactly(200, 429);
        }
    }
}
