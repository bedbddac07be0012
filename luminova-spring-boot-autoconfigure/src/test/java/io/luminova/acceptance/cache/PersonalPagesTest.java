package io.luminova.acceptance.cache;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.CachedPages;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire.Reply;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.context.WebApplicationContext;

@ExtendWith(OutputCaptureExtension.class)
class PersonalPagesTest {
    private static final String HIT = "luminova; hit";
    private static RunningServer on;

    private static RunningServer site(String... properties) {
        return RunningServer.start(
                RunningServer.application(PersonalSite.class)
                        .properties(
                                "luminova.page-cache.ignored-cookies=_ga",
                                "luminova.page-cache.ignored-query-parameters=utm_*"),
                properties);
    }

    @BeforeAll
    static void start() {
        on = site("luminova.page-cache.enabled=true");
    }

    @AfterAll
    static void stop() {
        on.close();
    }

    @BeforeEach
    void startEmpty() {
        on.context().getBean(CachedPages.class).clear();
    }

    @ParameterizedTest
    @CsvSource({
        "/key/attribute,X-Api-Key",
        "/key/later,X-Api-Key",
        "/key/thread,X-Api-Key",
        "/key/holder,X-Api-Key",
        "/tenant,X-Tenant",
        "/country,X-Real-IP",
        "/header,X-Api-Key",
        "/all-headers,X-Api-Key",
        "/request-id,X-Request-Id"
    })
    void everyVisitorGetsTheirOwnPage(String path, String header) {
        on.send("GET " + path);
        for (String user : List.of("ann", "bob", "ann", "bob")) {
            assertThat(on.send("GET " + path, header + ": " + user).summary()).isEqualTo("200 for " + user);
        }
        assertThat(on.send("GET " + path).body()).doesNotContain("ann", "bob");
    }

    @Test
    void anIdThatAFilterHandsOnIsFoundInTheBody() {
        for (String id : List.of("request-1", "request-2")) {
            assertThat(on.send("GET /logged", "X-Correlation-Id: " + id).body()).isEqualTo("for " + id);
        }
    }

    @Test
    void underABareMockMvcEveryHeaderCounts() {
        MockMvcTester mvc = MockMvcTester.from((WebApplicationContext) on.context());
        for (String user : List.of("ann", "bob", "ann")) {
            assertThat(mvc.get().uri("/key/thread").header("X-Api-Key", user)).hasBodyTextEqualTo("for " + user);
        }
    }

    @Test
    void whatNothingReadsOrOnlyTheLogDoesMakesNoOtherPage() {
        on.send("GET /public/1?utm_source=a&page=2", "X-Request-Id: 1", "User-Agent: a");
        Reply hit = on.send("GET /public/1?page=2&utm%5Fmedium=b", "X-Request-Id: 2", "User-Agent: b", "X-Other: c");
        assertThat(hit.header("Cache-Status")).isEqualTo(HIT);
        assertThat(hit.headers().get("Link")).containsExactly("request 2", "next");
        assertThat(on.send("GET /public/1?utm_source=a&page=3").body()).isEqualTo("public 1 3");
    }

    @Test
    void theApplicationCanSayWhatIsTheSameForEveryone(CapturedOutput output) {
        try (RunningServer told = site(
                "luminova.page-cache.enabled=true",
                "luminova.page-cache.ignored-attributes=site",
                "luminova.page-cache.ignored-headers=x-tenant")) {
            told.send("GET /site");
            assertThat(told.send("GET /site").header("Cache-Status")).isEqualTo(HIT);
            told.send("GET /tenant", "X-Tenant: a");
            assertThat(told.send("GET /tenant", "X-Tenant: b").header("Cache-Status"))
                    .isEqualTo(HIT);
            told.send("GET /key/attribute", "X-Api-Key: ann");
            assertThat(output)
                    .contains("PersonalSite#attribute is not cached, because it reads the request attribute \"user\"");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"after", "interceptor"})
    void aHeaderSetAfterARouteHasWrittenIsSentAndObeyed(String who) {
        for (int i = 0; i < 2; i++) {
            Reply reply = on.send("GET /written/" + who);
            assertThat(reply.summary()).isEqualTo("200 written");
            assertThat(reply.header("Cache-Control")).isEqualTo("private");
            assertThat(reply.header("Cache-Status")).isEqualTo("luminova; fwd=miss; detail=cache-control");
        }
    }

    @Test
    void aResponseThatAGuardHasMadePrivateIsNoHit() {
        assertThat(on.send("GET /written/guard").header("Cache-Status")).contains("stored");
        assertThat(on.send("GET /written/guard", "X-Request-Id: 1").header("Cache-Status"))
                .isEqualTo("luminova; fwd=bypass; detail=cache-control");
    }

    @Test
    void aStrangerNeverGetsAGuardedFragment() {
        for (int i = 0; i < 2; i++) {
            assertThat(on.send("GET /frame", "Cookie: _ga=ann").body()).isEqualTo("frame secret");
            assertThat(on.send("GET /frame").body()).isEqualTo("frame ");
        }
    }

    @Test
    void mixedVisitorsGetTheSameAnswersWithTheCacheOnAndOff() {
        Random random = new Random(14);
        List<String> paths = List.of(
                "/key/attribute",
                "/key/later",
                "/key/thread",
                "/key/holder",
                "/tenant",
                "/header",
                "/all-headers",
                "/request-id",
                "/public/1",
                "/public/2",
                "/site",
                "/written/after",
                "/written/footer",
                "/written/guard",
                "/frame",
                "/none");
        List<String> queries = List.of("", "", "", "?page=2", "?page=x", "?utm_source=a");
        List<String> headers = List.of("X-Api-Key: ", "X-Tenant: ", "X-Request-Id: ", "Cookie: _ga=");
        int hits = 0;
        try (RunningServer off = site()) {
            for (int i = 0; i < 1200; i++) {
                String line = (random.nextInt(20) == 0 ? "HEAD " : "GET ")
                        + paths.get(random.nextInt(paths.size()))
                        + queries.get(random.nextInt(queries.size()));
                String[] sent = headers.stream()
                        .filter(header -> random.nextInt(3) > 0)
                        .map(header -> header + (random.nextBoolean() ? "ann" : "bob"))
                        .toArray(String[]::new);
                Reply cached = on.send(line, sent);
                assertThat(timeless(cached)).as("%s %s", line, List.of(sent)).isEqualTo(timeless(off.send(line, sent)));
                hits += HIT.equals(cached.header("Cache-Status")) ? 1 : 0;
            }
        }
        assertThat(hits).isGreaterThan(300);
    }

    private static String timeless(Reply reply) {
        return reply.summary().replaceAll("\"timestamp\":\"[^\"]*\"", "");
    }
}
