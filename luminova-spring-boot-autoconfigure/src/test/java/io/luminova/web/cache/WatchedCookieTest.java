package io.luminova.web.cache;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.CachedPages;
import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire.Reply;
import jakarta.servlet.Filter;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.session.MapSessionRepository;
import org.springframework.session.web.http.SessionRepositoryFilter;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.WebUtils;

/** Ignored cookies, which count after all when they are read. */
@ExtendWith(OutputCaptureExtension.class)
class WatchedCookieTest {
    private static final String HIT = "luminova; hit";
    private static final String IGNORED = "luminova.page-cache.ignored-cookies=consent,JSESSIONID,SESSION";

    @RegisterExtension
    static final CachingServer server = new CachingServer(Site.class, IGNORED);

    /** No page shows a value as it was sent, which would give it away. */
    @RestController
    @PageCache
    static class Site implements WebMvcConfigurer {
        private static final ThreadLocal<String> HANDED_ON = new ThreadLocal<>();

        private static String consent(HttpServletRequest request) {
            Cookie cookie = WebUtils.getCookie(request, "consent");
            return cookie == null ? "unasked" : cookie.getValue();
        }

        @Bean
        Filter handOn() {
            return (request, response, chain) -> {
                HttpServletRequest http = (HttpServletRequest) request;
                HANDED_ON.set("nobody");
                if (http.getRequestURI().equals("/by/filter")) {
                    HANDED_ON.set(consent(http));
                } else if (http.getRequestURI().equals("/by/logout") && http.getSession(false) != null) {
                    HANDED_ON.set((String) http.getSession(false).getAttribute("name"));
                    http.getSession(false).invalidate();
                }
                chain.doFilter(request, response);
            };
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                        @Override
                        public boolean preHandle(
                                HttpServletRequest request, HttpServletResponse response, Object handler) {
                            HANDED_ON.set(consent(request));
                            return true;
                        }
                    })
                    .addPathPatterns("/by/interceptor");
        }

        @Route(value = "/by/guard", middleware = Middleware.BEFORE)
        void guard(@CookieValue(defaultValue = "unasked") String consent) {
            HANDED_ON.set(consent);
        }

        @Route("/by/(:string)")
        String handedOn() {
            return HANDED_ON.get();
        }

        @Route("/value")
        String value(@CookieValue(defaultValue = "unasked") String consent) {
            return consent;
        }

        @Route("/analytics")
        String analytics(@CookieValue(name = "_ga", defaultValue = "new") String visitor) {
            return visitor;
        }

        @Route("/later")
        Callable<String> later(HttpServletRequest request) {
            return () -> consent(request);
        }

        @Route("/copy")
        String copy(@CookieValue(required = false) Cookie consent) {
            return consent == null ? "unasked" : ((Cookie) consent.clone()).getValue();
        }

        @Route("/presence")
        String presence(HttpServletRequest request) {
            return WebUtils.getCookie(request, "consent") == null ? "banner" : "no banner";
        }

        @Route("/header")
        String header(@RequestHeader(defaultValue = "") String cookie) {
            return cookie.toUpperCase(Locale.ROOT);
        }

        @Route("/headers")
        String headers(@RequestHeader HttpHeaders headers) {
            return String.valueOf(headers.getFirst("Cookie")).toUpperCase(Locale.ROOT);
        }

        @Route("/expired")
        String expired(HttpServletRequest request) {
            return "asked for " + request.getRequestedSessionId();
        }

        @Route("/greeting")
        String greeting(HttpServletRequest request) {
            HttpSession session = request.getSession(false);
            return "hello " + (session == null ? "stranger" : session.getAttribute("name"));
        }

        @Route(value = "/login", methods = Verb.POST)
        void login(HttpSession session) {
            session.setAttribute("name", "ann");
        }
    }

    static class SpringSession {
        @Bean
        SessionRepositoryFilter<?> sessions() {
            return new SessionRepositoryFilter<>(new MapSessionRepository(new ConcurrentHashMap<>()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/value", "/later", "/copy", "/by/filter", "/by/guard", "/by/interceptor"})
    void aVisitorWhoRefusedNeverGetsThePageOfOneWhoAgreed(String path) {
        for (String visitor : List.of("1", "2")) {
            assertThat(server.send("GET " + path, "Cookie: _ga=" + visitor).body())
                    .isEqualTo("unasked");
            for (String answer : List.of("yes", "no")) {
                Reply reply = server.send("GET " + path, "Cookie: _ga=" + visitor + "; consent=" + answer);
                assertThat(reply.body()).isEqualTo(answer);
                assertThat(reply.header("Cache-Status")).endsWith(visitor.equals("1") ? "stored" : "hit");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"_ga=GA1.1.7; _ga_X1=GS1.1", "_gid=1; _fbp=fb.1", "_pk_id.1.ab=7", "_hjSession_1=a", "consent=no"
            })
    void whatIsIgnoredAndUnreadMakesNoOtherPage(String cookies) {
        server.send("GET /greeting");
        assertThat(server.send("GET /greeting", "Cookie: " + cookies).header("Cache-Status"))
                .isEqualTo(HIT);
    }

    @Test
    void mixedVisitorsGetTheSameAnswersWithTheCacheOnAndOff() {
        Random random = new Random(24);
        List<String> paths = List.of(
                "/value",
                "/analytics",
                "/later",
                "/copy",
                "/presence",
                "/header",
                "/headers",
                "/expired",
                "/greeting",
                "/by/filter",
                "/by/guard",
                "/by/interceptor");
        int hits = 0;
        try (RunningServer off = RunningServer.start(Site.class)) {
            for (int i = 0; i < 600; i++) {
                if (i % 100 == 0) {
                    server.bean(CachedPages.class).clear();
                }
                String line = "GET " + paths.get(random.nextInt(paths.size()));
                String cookies = Stream.of("_ga=", "consent=", "JSESSIONID=")
                        .filter(cookie -> random.nextBoolean())
                        .map(cookie -> cookie + (random.nextBoolean() ? "a" : "b"))
                        .collect(Collectors.joining("; "));
                String header = cookies.isEmpty() ? "X-Other: a" : "Cookie: " + cookies;
                Reply cached = server.send(line, header);
                assertThat(cached.summary())
                        .as("%s %s", line, header)
                        .isEqualTo(off.send(line, header).summary());
                hits += HIT.equals(cached.header("Cache-Status")) ? 1 : 0;
            }
        }
        assertThat(hits).isGreaterThan(100);
    }

    @Test
    void aDeadSessionIsNoReasonToBypassAndALiveOneIs() {
        assertSessions(server.running(), "JSESSIONID");
    }

    @Test
    void soItIsWithSpringSession() {
        try (RunningServer other = RunningServer.start(
                RunningServer.application(Site.class, SpringSession.class),
                "luminova.page-cache.enabled=true",
                IGNORED)) {
            assertSessions(other, "SESSION");
        }
    }

    private static void assertSessions(RunningServer site, String name) {
        String live = "Cookie: " + site.send("POST /login").header("Set-Cookie").split(";", 2)[0];
        assertThat(live).contains(" " + name + "=");
        assertThat(site.send("GET /greeting", live).body()).isEqualTo("hello ann");
        assertThat(site.send("GET /greeting", "Cookie: " + name + "=ZGVhZA==").body())
                .isEqualTo("hello stranger");
        assertThat(site.send("GET /greeting").header("Cache-Status")).isEqualTo(HIT);
        assertThat(site.send("GET /greeting", live).header("Cache-Status"))
                .isEqualTo("luminova; fwd=bypass; detail=session");

        // A filter takes the name out of the session, and ends that.
        assertThat(site.send("GET /by/logout", live).body()).isEqualTo("ann");
        assertThat(site.send("GET /by/logout").body()).isEqualTo("nobody");
        assertThat(site.send("GET /greeting", live).header("Cache-Status")).isEqualTo(HIT);
    }

    @Test
    void aCookieThatIsReadIsWaivedOnlyByTheNameThatTheLogGives(CapturedOutput output) {
        try (RunningServer told = RunningServer.start(
                RunningServer.application(Site.class),
                "luminova.page-cache.enabled=true",
                IGNORED,
                "luminova.page-cache.ignored-headers=*,Cookie,Cookie:_ga")) {
            told.send("GET /analytics", "Cookie: _ga=1");
            assertThat(told.send("GET /analytics", "Cookie: _ga=2").header("Cache-Status"))
                    .isEqualTo(HIT);
            told.send("GET /value", "Cookie: consent=yes");
            assertThat(told.send("GET /value", "Cookie: consent=no").body()).isEqualTo("no");
            assertThat(output).contains("Site#value share a page only if they agree in \"cookie:consent\"");
        }
    }
}
