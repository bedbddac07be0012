package io.luminova.web.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.luminova.routing.GetRoute;
import io.luminova.routing.Guard;
import io.luminova.routing.GuardArgument;
import io.luminova.routing.Guarded;
import io.luminova.routing.PageCache;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.routing.Routes;
import io.luminova.test.RouteMockMvc;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire.Reply;
import io.luminova.validation.Validate;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.springframework.context.annotation.Bean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.ForwardedHeaderFilter;
import org.springframework.web.servlet.ModelAndView;

class ThrottleTest {

    private static final String JSON = "Content-Type: application/json";
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";
    private static final AtomicInteger serial = new AtomicInteger();

    private static RunningServer server;

    /** Each test is another client, as a trusted proxy tells. */
    private String client;

    record Login(@JsonAlias("login") String emailAddress) {}

    @RestController
    static class Handlers {
        @GetRoute({"/two", "/alias"})
        @Guarded("throttle:2,1")
        void two() {}

        @GetMapping("/spring")
        @Guarded("throttle:2,1")
        void spring() {}

        @GetRoute("/fifty")
        @Guarded("throttle:50,1")
        void fifty() {}

        @GetRoute("/both")
        @Guarded({"throttle:2,1", "throttle:9,60"})
        void both() {}

        @GetRoute("/orders/(:string)")
        @Guarded("throttle:order")
        void order(long id) {}

        @GetMapping("/keys")
        @Guarded("throttle:key")
        void key() {}

        @GetRoute("/fails")
        @Guarded("throttle:2,1")
        void fails() {
            throw new IllegalStateException("broken");
        }

        @GetRoute("/forward")
        @Guarded("throttle:shared")
        ModelAndView forward() {
            return new ModelAndView("forward:/async");
        }

        @GetMapping("/async")
        @Guarded("throttle:shared")
        Callable<String> async() {
            return () -> "later";
        }

        @GetRoute("/cached")
        @PageCache
        @Guarded("throttle:2,1")
        String cached() {
            return "page " + serial.incrementAndGet();
        }

        @PostRoute("/json")
        @Guarded("throttle:login")
        String json(@RequestBody Login login) {
            return login.emailAddress();
        }

        @PostRoute("/any")
        @Guarded("throttle:login")
        String any(@Validate Login login, Routes routes, MeterRegistry meters) {
            return login.emailAddress();
        }

        @RequestMapping("/parameter")
        @Guarded("throttle:login")
        String parameter(@RequestParam(defaultValue = "") String emailAddress) {
            return emailAddress;
        }

        @PostMapping({"/bound", "/bound/{emailAddress}"})
        @PostRoute({"/routed", "/routed/{emailAddress}"})
        @Guarded("throttle:login")
        String bound(@ModelAttribute Login login) {
            return login.emailAddress();
        }

        @GetRoute("/misspelt")
        @Guarded("throttle:misspelt")
        void misspelt() {}

        @PostMapping("/part")
        @Guarded("throttle:login")
        String part(@RequestPart Login data) {
            return data.emailAddress();
        }

        @Route(value = "/(:root)", error = true)
        String error(RouteError error) {
            return "scope";
        }

        @Bean
        MeterRegistry meters() {
            return new SimpleMeterRegistry();
        }

        @Bean
        @SuppressWarnings("removal") // Spring 7.0 has no other constructor.
        ForwardedHeaderFilter forwarded() {
            return new ForwardedHeaderFilter();
        }
    }

    @BeforeAll
    static void start() {
        server = RunningServer.start(
                RunningServer.application(Handlers.class),
                "luminova.page-cache.enabled=true",
                "luminova.contexts.api.guards[0]=throttle:2,1",
                "luminova.throttle.limits.shared.max=2",
                "luminova.throttle.limits.order.max=1",
                "luminova.throttle.limits.order.by=capture.id",
                "luminova.throttle.limits.key.max=1",
                "luminova.throttle.limits.key.by=header.X-Key",
                "luminova.throttle.limits.misspelt.max=99",
                "luminova.throttle.limits.misspelt.by=input.emial,header.X-Kye,input.page",
                "luminova.throttle.limits.login.max=1",
                "luminova.throttle.limits.login.by=address,input.email_address");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void becomeAnotherClient() {
        client = "X-Forwarded-For: 192.0.2." + serial.incrementAndGet();
    }

    private List<Integer> statuses(String... paths) {
        return Stream.of(paths)
                .map(path -> server.send("GET " + path, client).status())
                .toList();
    }

    private static String limits(Reply reply) {
        return reply.status() + " " + reply.headers().get("X-RateLimit-Remaining") + " of "
                + reply.header("X-RateLimit-Limit");
    }

    @ParameterizedTest
    @CsvSource({
        "/two, 200",
        "/spring, 200",
        "/both, 200",
        "/fails, 500",
        "/cached, 200",
        "/forward, 200",
        "/api/none, 404"
    })
    void everyAnswerTellsWhatIsLeftAndTheRefusalComesFromTheScope(String path, int status) {
        List<Reply> replies = Stream.generate(() -> server.send("GET " + path, client))
                .limit(3)
                .toList();

        assertThat(replies)
                .map(ThrottleTest::limits)
                .containsExactly(status + " [1] of 2", status + " [0] of 2", "429 [0] of 2");
        assertThat(replies.get(2).body()).isEqualTo("scope");
        assertThat(Integer.valueOf(replies.get(2).header("Retry-After"))).isBetween(1, 60);
        assertThat(replies.get(1).header("Retry-After")).isNull();
    }

    @Test
    void numbersCountForEachHandlerOrContextAndANameForAllItsUsers() {
        assertThat(statuses("/two", "/alias", "/two", "/spring")).containsExactly(200, 200, 429, 200);
        assertThat(statuses("/api/a", "/api/b", "/api/c")).containsExactly(404, 404, 429);
        assertThat(statuses("/async", "/forward", "/async")).containsExactly(200, 200, 429);
    }

    @Test
    void aPathThatCanBeReadInSeveralWaysCountsOnce() {
        assertThat(limits(server.send("GET /api/a/../b", client))).endsWith("[1] of 2");
    }

    @Test
    void refusalsAreCounted() {
        Counter refusals =
                server.context().getBean(MeterRegistry.class).counter("luminova.throttle.refusals", "limit", "shared");
        double before = refusals.count();

        statuses("/async", "/async", "/async", "/async");

        assertThat(refusals.count() - before).isEqualTo(2);
    }

    @Test
    void ofTwoHundredConcurrentRequestsExactlyFiftyPass() throws Exception {
        assertThat(Crowd.statuses(200, i -> server.send("GET /fifty", client).status()))
                .isEqualTo(Map.of(200, 50L, 429, 150L));
    }

    @Test
    void aCaptureAndAHeaderCountByTheirValue() {
        assertThat(statuses("/orders/7", "/orders/007", "/orders/0x7", "/orders/+7", "/orders/8"))
                .containsExactly(200, 429, 429, 429, 200);
        assertThat(server.send("GET /keys", "X-Key: a").status()).isEqualTo(200);
        assertThat(server.send("GET /keys", "X-Key: b").status()).isEqualTo(200);
        assertThat(server.send("GET /keys", "X-Key: c", "X-Key: a").status()).isEqualTo(429);
    }

    private String post(String address, String type, String body) {
        return server.wire()
                .sendBody("POST " + address, body.replace('\'', '"'), type, client)
                .summary();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /json                       | {'emailAddress':' ADA@example.com\\t'}
            /json?emailAddress=decoy    | {'emailAddress':'ada@example.com'}
            /json                       | {'emailAddress':'decoy','emailAddress':'ada@example.com'}
            /json                       | {'email_address':'decoy','emailAddress':'ada@example.com'}
            /json                       | {'emailAddress':'decoy','login':'ada@example.com'}
            /json                       | {'email\\u0041ddress':'ada@example.com'}
            /any?emailAddress=decoy     | emailAddress=ada%40example.com
            /any?emailAddress=ada@example.com | null
            /parameter?emailAddress=ada@example.com | {'emailAddress':'decoy'}
            /parameter?emailAddress=ada@example.com | emailAddress=decoy
            """)
    void noDecoyOrSpellingOpensAnotherCounter(String address, String body) {
        assertThat(post("/json", JSON, "{'emailAddress':'ada@example.com'}")).isEqualTo("200 ada@example.com");

        assertThat(post(address, body.contains("=") ? FORM : JSON, body)).isEqualTo("429 scope");
    }

    @Test
    void eachValueHasItsOwnCounterAndTheHandlerStillGetsIt() {
        assertThat(post("/json?emailAddress=b", JSON, "{'other':{'emailAddress':'c'},'emailAddress':'a'}"))
                .isEqualTo("200 a");
        assertThat(post("/any", JSON, "{'emailAddress':'b'}")).isEqualTo("200 b");
        assertThat(post("/any", FORM, "emailAddress=c")).isEqualTo("200 c");
        assertThat(post("/parameter", FORM, "emailAddress=d")).isEqualTo("200 d");
        assertThat(post("/parameter?emailAddress=e", FORM, "other=1")).isEqualTo("200 e");
        assertThat(server.wire()
                        .sendBody("PUT /parameter", "emailAddress=f", FORM, client)
                        .summary())
                .isEqualTo("200 f");
        assertThat(statuses("/parameter?emailAddress=g", "/parameter?emailAddress=F"))
                .containsExactly(200, 429);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/bound", "/routed"})
    void aHeaderOrUriVariableThatSpringBindsCounts(String path) {
        assertThat(server.wire()
                        .sendBody("POST " + path, "email_address=decoy1", FORM, client, "emailAddress: ada")
                        .summary())
                .isEqualTo("200 ada");
        assertThat(server.wire()
                        .sendBody("POST " + path, "email_address=decoy2", FORM, client, "Email-Address: ada")
                        .status())
                .isEqualTo(429);
        assertThat(post(path + "/bob", FORM, "email_address=decoy3")).isEqualTo("200 bob");
        assertThat(post(path + "/bob", FORM, "email_address=decoy4")).isEqualTo("429 scope");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aKeyThatTheFirstRequestsAllLackGetsOneWarning(CapturedOutput log) {
        statuses("/misspelt?page=1");
        IntStream.range(0, 45).forEach(i -> statuses("/misspelt?email=ada"));

        assertThat(log.getAll())
                .containsOnlyOnce("counts by input.emial")
                .containsOnlyOnce("counts by header.X-Kye")
                .doesNotContain("counts by input.page");
    }

    @Test
    void aMultipartFieldAndAJsonPartCount() {
        String type = "Content-Type: multipart/form-data; boundary=x";
        String part = "--x\r\nContent-Disposition: form-data; name='%s'\r\n%s\r\n%s\r\n--x--\r\n";

        assertThat(post("/parameter", type, part.formatted("emailAddress", "", "a")))
                .isEqualTo("200 a");
        assertThat(post(
                        "/part?emailAddress=decoy",
                        type,
                        part.formatted("data", JSON + "\r\n", "{'emailAddress':'a'}")))
                .isEqualTo("429 scope");
        assertThat(post("/part", type, part.formatted("data", JSON + "\r\n", "{'emailAddress':'b'}")))
                .isEqualTo("200 b");
    }

    @Test
    void aMissingOrUnreadableValueHasOneCounterAndManyValuesAreRefused() {
        assertThat(post("/json?emailAddress=a", JSON, "{}")).isEqualTo("200");
        assertThat(post("/json?emailAddress=b", JSON, "{}")).isEqualTo("429 scope");
        assertThat(post("/parameter?emailAddress=c", JSON, "{broken")).isEqualTo("429 scope");
        assertThat(post(
                        "/parameter",
                        FORM,
                        IntStream.range(0, 17)
                                .mapToObj(i -> "emailAddress=" + i)
                                .collect(Collectors.joining("&"))))
                .isEqualTo("400 scope");
    }

    @RestController
    static class Plain {
        @GetRoute("/")
        @Guarded("throttle:1")
        void one() {}

        @GetRoute("/cached")
        @PageCache
        @Guarded("throttle:5,1")
        String cached() {
            return "page " + serial.incrementAndGet();
        }
    }

    private static int from(MockMvcTester mvc, String address, String user) {
        return mvc.get()
                .uri("/")
                .header("X-Forwarded-For", "192.0.2." + serial.incrementAndGet() % 250)
                .with(request -> {
                    request.setRemoteAddr(address);
                    request.setUserPrincipal(user == null ? null : () -> user);
                    return request;
                })
                .exchange()
                .getResponse()
                .getStatus();
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, , 192.0.2.1, , 429",
        "192.0.2.1, , 192.0.2.2, , 200",
        "192.0.2.1:1000, , 192.0.2.1:2000, , 429",
        "2001:db8:0:1::1, , 2001:0DB8:0:1:ffff:0:0:2%1, , 429",
        "2001:db8:0:1::1, , [2001:db8:0:1::2]:80, , 429",
        "2001:db8:0:1::1, , 2001:db8:0:2::1, , 200",
        "::ffff:192.0.2.1, , ::ffff:192.0.2.2, , 200",
        "::ffff:192.0.2.1, , 192.0.2.1, , 429",
        "192.0.2.1, ada, 192.0.2.2, ada, 429",
        "192.0.2.1, ada, 192.0.2.1, bob, 200",
        "192.0.2.1, , 192.0.2.2, 192.0.2.1, 200"
    })
    void aClientIsItsPrincipalOrElseItsAddress(
            String address, String user, String nextAddress, String nextUser, int status) {
        MockMvcTester mvc =
                MockMvcTester.create(RouteMockMvc.standaloneSetup(new Plain()).build());

        assertThat(from(mvc, address, user)).isEqualTo(200);
        assertThat(from(mvc, nextAddress, nextUser)).isEqualTo(status);
    }

    @Test
    void clientsShareAPageThoughEachIsCounted() {
        try (RunningServer plain = RunningServer.start(
                RunningServer.application(Plain.class),
                "luminova.page-cache.enabled=true",
                "server.forward-headers-strategy=native")) {
            Reply first = plain.send("GET /cached", "X-Forwarded-For: 192.0.2.1");
            Reply second = plain.send("GET /cached", "X-Forwarded-For: 192.0.2.1");
            Reply other = plain.send("GET /cached", "X-Forwarded-For: 192.0.2.2");

            assertThat(List.of(second.body(), other.body())).containsOnly(first.body());
            assertThat(List.of(limits(second), limits(other))).containsExactly("200 [3] of 5", "200 [4] of 5");
        }
    }

    static class Own {
        @Guard("throttle")
        boolean throttle(@GuardArgument List<Integer> numbers) {
            return numbers.equals(List.of(1));
        }
    }

    @Test
    void itGivesWayToTheApplicationsOwnAndCanBeSwitchedOff() {
        for (RouteMockMvc builder : List.of(
                RouteMockMvc.standaloneSetup(new Plain(), new Own()),
                RouteMockMvc.standaloneSetup(new Plain()).addPlaceholderValue("luminova.throttle.enabled", "false"))) {
            MockMvcTester mvc = MockMvcTester.create(builder.build());

            assertThat(List.of(from(mvc, "192.0.2.1", null), from(mvc, "192.0.2.1", null)))
                    .containsOnly(200);
        }
    }
}
