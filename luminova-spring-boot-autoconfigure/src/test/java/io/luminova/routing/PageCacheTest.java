package io.luminova.routing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.luminova.testing.ServedTwice;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire.Reply;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.ResponseEntity;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.stereotype.Controller;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

@SpringBootTest(
        classes = PageCacheTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            ServedTwice.CONTEXT_PATH,
            ServedTwice.SERVLET_PATH,
            "luminova.page-cache.enabled=true",
            "luminova.page-cache.statics=html|json|xml|text",
            "luminova.page-cache.max-page-size=1KB",
            "luminova.page-cache.ignored-cookies=_ga*",
            "spring.web.resources.static-locations=classpath:/files/"
        })
class PageCacheTest extends ServedTwice {
    @TestApplication
    @ImportAutoConfiguration(ThymeleafAutoConfiguration.class)
    @Import({Site.class, Blog.class, Guards.class})
    static class App implements WebMvcConfigurer {
        @Bean
        AtomicInteger runs() {
            return new AtomicInteger();
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                        @Override
                        public boolean preHandle(
                                HttpServletRequest request, HttpServletResponse response, Object handler) {
                            boolean admitted = request.getHeader("X-Staff") != null && handler instanceof HandlerMethod;
                            response.setStatus(admitted ? 200 : 401);
                            return admitted;
                        }
                    })
                    .addPathPatterns("/data/staff");
        }

        @Override
        public void addCorsMappings(CorsRegistry registry) {
            registry.addMapping("/data/open").allowedOrigins("https://a.example", "https://b.example");
        }
    }

    @Controller
    static class Blog {
        private final AtomicInteger runs;
        private final CachedPages pages;

        Blog(AtomicInteger runs, CachedPages pages) {
            this.runs = runs;
            this.pages = pages;
        }

        @Route("/blog/(:string)")
        @PageCache(ttl = "5m")
        String post(String slug, Model model) {
            model.addAttribute("text", slug + " " + runs.incrementAndGet());
            return "views/page";
        }

        @Route(value = "/blog/(:string)", methods = Verb.POST)
        ResponseEntity<Void> edit(String slug) {
            pages.evict("/blog/" + slug);
            return ResponseEntity.noContent().build();
        }

        @Route("/forwarded")
        @PageCache
        String forwarded() {
            return "forward:/app/data/members";
        }
    }

    @RestController
    @PageCache
    static class Site {
        @Autowired
        AtomicInteger runs;

        @Autowired
        CachedPages pages;

        private String run() {
            return "run " + runs.incrementAndGet();
        }

        @Route("/data/(:string)")
        Map<String, String> data(String name) {
            return Map.of(name, run());
        }

        @Route("/data/feed.json")
        String literal() {
            return "literal";
        }

        @GetMapping({"/data/spring.json", "/data/theirs"})
        String spring() {
            return "spring";
        }

        @Route(value = "/both", produces = "text/plain")
        String text() {
            return "text " + run();
        }

        @Route(value = "/both", produces = "application/json")
        List<String> json() {
            return List.of(run());
        }

        @Route("/header")
        ResponseEntity<String> header(@RequestParam String name, @RequestParam String value) {
            return ResponseEntity.ok().header(name, value).body(run());
        }

        @Route("/status/(:int)")
        ResponseEntity<String> status(int status) {
            return ResponseEntity.status(status).body(run());
        }

        @Route("/session")
        String session(HttpSession session) {
            return run();
        }

        @Route("/large")
        String large() {
            return run() + "x".repeat(2000);
        }

        @Route("/writer")
        void writer(HttpServletResponse response) throws IOException {
            response.setContentType("text/plain;charset=UTF-8");
            response.getWriter().print("é😀 " + run());
        }

        @Route("/broken")
        void broken(HttpServletResponse response) throws IOException {
            response.getWriter().print("half a page");
            throw new IllegalStateException(run());
        }

        @Route("/later")
        CompletableFuture<String> later() {
            return CompletableFuture.supplyAsync(this::run);
        }

        @Route("/stream")
        StreamingResponseBody stream() {
            return out -> out.write(run().getBytes(UTF_8));
        }

        @Route("/brief")
        @PageCache(ttl = "100ms")
        String brief() {
            return run();
        }

        @Route("/edited-meanwhile")
        String editedMeanwhile() {
            pages.evict("/edited-meanwhile");
            return run();
        }
    }

    @RestController
    @OnError(handler = @Handler(method = "failed"))
    static class Guards {
        @Route(value = "/data/members", middleware = Middleware.BEFORE)
        boolean member(HttpServletRequest request, HttpServletResponse response) {
            response.setHeader("X-Guard", request.getRequestURI() + " " + request.getHeader("X-Request-Id"));
            return request.getHeader("X-Member") != null;
        }

        @Route(value = "/data/members", middleware = Middleware.AFTER)
        void after(HttpServletResponse response) {
            response.addHeader("X-After", "yes");
        }

        @Route("/plain/(:string)")
        String plain(String name) {
            return name;
        }

        String failed(RouteError error) {
            return "failed";
        }
    }

    @Autowired
    AtomicInteger runs;

    @Autowired
    CachedPages pages;

    @Autowired
    WebApplicationContext application;

    @BeforeEach
    void startEmpty() {
        pages.clear();
        runs.set(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/blog/intro", "/data/a", "/both", "/writer", "/later", "/blog/intro.html", "/later.text"})
    void aHitRepeatsTheResponseWithoutRunningTheRoute(String path) throws Exception {
        Reply rendered = real("GET " + path);
        Reply hit = real("GET " + path);
        assertThat(hit.summary())
                .isEqualTo(rendered.summary())
                .startsWith("200")
                .contains(" 1");
        assertThat(rendered.header("Cache-Status")).isEqualTo("luminova; fwd=miss; stored");
        assertThat(hit.header("Cache-Status")).isEqualTo("luminova; hit");
        rendered.headers().forEach((name, values) -> {
            if (!Set.of("Date", "Cache-Status").contains(name)) {
                assertThat(hit.headers().get(name)).as(name).isEqualTo(values);
            }
        });
        pages.clear();
        assertThat(mock("GET " + path).summary())
                .contains(" 2")
                .isEqualTo(mock("GET " + path).summary());
        assertThat(runs).hasValue(2);
    }

    @Test
    void textKeepsItsCharacters() throws Exception {
        real("GET /writer");
        assertThat(real("GET /writer").body()).isEqualTo("é😀 run 1");
        real("GET /blog/%C3%A9%3C");
        assertThat(real("GET /blog/%C3%A9%3C").body()).contains("é&lt; 2");
    }

    @Test
    void aClientThatHasThePageGets304() {
        String etag = real("GET /blog/intro").header("ETag");
        assertThat(real("GET /blog/intro", "If-None-Match: " + etag).summary()).isEqualTo("304");
        assertThat(real("GET /blog/intro", "If-None-Match: \"other\"").summary())
                .contains("200", "intro 1");
    }

    @Test
    void headReadsTheCacheAndNeverFillsIt() {
        real("HEAD /data/a");
        Reply page = real("GET /data/a");
        assertThat(page.body()).isEqualTo("{\"a\":\"run 2\"}");
        Reply head = real("HEAD /data/a");
        assertThat(head.summary()).isEqualTo("200");
        assertThat(head.headers().getContentLength()).isEqualTo(page.body().length());
        assertThat(runs).hasValue(2);
    }

    @Test
    void queryMediaTypeLocaleAndHostEachMakeAnotherPage() throws Exception {
        MockMvc mvc = MockMvcBuilders.webAppContextSetup(application).build();
        for (int round = 0; round < 2; round++) {
            assertThat(real("GET /both?a", "Accept: text/plain").body()).isEqualTo("text run 1");
            assertThat(real("GET /both?b", "Accept: text/plain").body()).isEqualTo("text run 2");
            assertThat(real("GET /both?a", "Accept: application/json").body()).isEqualTo("[\"run 3\"]");
            assertThat(real("GET /both?a", "Accept: text/plain", "Accept-Language: fr")
                            .body())
                    .isEqualTo("text run 4");
            mvc.perform(get("http://one.example/both"));
            mvc.perform(get("http://two.example/both"));
            assertThat(runs).hasValue(6);
        }
    }

    @Test
    void varyIsHonoured() {
        for (int round = 0; round < 2; round++) {
            assertThat(real("GET /header?name=Vary&value=X-Theme", "X-Theme: dark")
                            .body())
                    .isEqualTo("run 1");
            assertThat(real("GET /header?name=Vary&value=X-Theme", "x-theme: light")
                            .body())
                    .isEqualTo("run 2");
            assertThat(real("GET /header?name=Vary&value=X-Theme").body()).isEqualTo("run 3");
            for (String origin : List.of("https://a.example", "https://b.example")) {
                assertThat(real("GET /data/open", "Origin: " + origin).headers().get("Access-Control-Allow-Origin"))
                        .containsExactly(origin);
            }
        }
        assertThat(runs).hasValue(5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/header?name=Set-Cookie&value=a=b",
                "/header?name=Cache-Control&value=max-age=5,%20Private",
                "/header?name=Cache-Control&value=no-store",
                "/header?name=Vary&value=*",
                "/status/201",
                "/status/404",
                "/session",
                "/large",
                "/stream",
                "/edited-meanwhile"
            })
    void whatCannotBeSharedIsSentWholeAndNotStored(String path) throws Exception {
        String padding = path.equals("/large") ? "x".repeat(2000) : "";
        assertThat(real("GET " + path).body()).isEqualTo("run 1" + padding);
        assertThat(real("GET " + path).body()).isEqualTo("run 2" + padding);
        assertThat(mock("GET " + path).body()).isEqualTo("run 3" + padding);
        assertThat(mock("GET " + path).body()).isEqualTo("run 4" + padding);
    }

    @Test
    void aFailureLeavesNothingOfThePage() throws Exception {
        expect("GET /broken", "500 failed");
        expect("GET /broken", "500 failed");
        assertThat(runs).hasValue(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Authorization: Bearer a", "Cookie: JSESSIONID=a", "Cookie: _ga=1; token=a"})
    void aPersonalRequestNeitherFillsNorReadsTheCache(String header) {
        assertThat(real("GET /both.text", header).body()).isEqualTo("text run 1");
        assertThat(real("GET /both.text").body()).isEqualTo("text run 2");
        assertThat(real("GET /both.text", header).body()).isEqualTo("text run 3");
        assertThat(real("GET /both.text", "Cookie: _ga_1=a").body()).isEqualTo("text run 2");
    }

    @Test
    void aMockedUserOrSessionIsPersonalToo() throws Exception {
        MockMvc mvc = MockMvcBuilders.webAppContextSetup(application).build();
        mvc.perform(get("/both"));
        mvc.perform(get("/both").principal(() -> "ann"));
        mvc.perform(get("/both").session(new MockHttpSession()));
        mvc.perform(get("/both").cookie(new Cookie("token", "a")));
        assertThat(runs).hasValue(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".json"})
    void guardsAndInterceptorsRunOnAHitAndSeeNoSuffix(String suffix) throws Exception {
        real("GET /data/members" + suffix, "X-Member: ann");
        Reply hit = real("GET /data/members" + suffix, "X-Member: ann", "X-Request-Id: 2");
        assertThat(hit.body()).isEqualTo("{\"members\":\"run 1\"}");
        assertThat(hit.header("X-Guard")).isEqualTo("/shop/app/data/members 2");
        assertThat(hit.headers().get("X-After")).containsExactly("yes");
        expect("GET /data/members" + suffix, "403 failed");

        assertThat(real("GET /data/staff" + suffix, "X-Staff: ann").status()).isEqualTo(200);
        expect("GET /data/staff" + suffix, "401");
    }

    @Test
    void aForwardIsNotStoredSinceItsTargetHasGuards() {
        assertThat(real("GET /forwarded", "X-Member: ann").body()).isEqualTo("{\"members\":\"run 1\"}");
        assertThat(real("GET /forwarded").status()).isEqualTo(403);
    }

    @Test
    void anEvictionForgetsEveryVariantOfOnePath() {
        List<String> variants = List.of("/blog/%C3%A9", "/blog/%c3%a9/", "/blog/%C3%A9?page=2", "/blog/%C3%A9.html");
        variants.forEach(path -> real("GET " + path));
        real("GET /blog/other");
        real("POST /blog/%C3%A9");
        variants.forEach(
                path -> assertThat(real("GET " + path).header("Cache-Status")).contains("miss"));
        assertThat(real("GET /blog/other").body()).contains("other 5");
        assertThatThrownBy(() -> pages.evict("/blog?page=2")).hasMessageContaining("no query");
    }

    @Test
    void aPageExpires() {
        real("GET /brief");
        await().until(() -> !real("GET /brief").body().equals("run 1"));
    }

    @Test
    void aSuffixChoosesTheMediaTypeWhateverIsAccepted() throws Exception {
        assertThat(real("GET /both.json", "Accept: text/html").body()).isEqualTo("[\"run 1\"]");
        assertThat(mock("GET /both.text", "Accept: application/json").body()).isEqualTo("text run 2");
        assertThat(real("GET /data/a.json", "Accept: text/html").body()).isEqualTo("{\"a\":\"run 3\"}");
    }

    @Test
    void aTypeThatTheRouteCannotProduceIsNotFound() throws Exception {
        expect("GET /both.html", "404 failed");
        expect("GET /data/a.html", "404 failed");
        expect("GET /writer.json", "404 failed");
        assertThat(real("GET /blog/intro.json").summary()).isEqualTo("404 failed");
        assertThat(mock("GET /blog/intro.json").status()).isEqualTo(404);
    }

    @Test
    void aSuffixStaysWhereItIsPartOfAName() throws Exception {
        expect("GET /data/feed.json", "200 literal");
        expect("GET /data/spring.json", "200 spring");
        expect("GET /plain/a.json", "200 a.json");
        assertThat(real("GET /data/a.css", "Accept: application/json").body()).contains("\"a.css\"");
        assertThat(real("GET /data/.json").body()).contains("\".json\"");
    }
}
