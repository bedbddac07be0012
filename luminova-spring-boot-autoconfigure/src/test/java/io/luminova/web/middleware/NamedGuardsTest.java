package io.luminova.web.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Guard;
import io.luminova.routing.GuardArgument;
import io.luminova.routing.Guarded;
import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.routing.Status;
import io.luminova.test.RouteMockMvc;
import io.luminova.testing.RunningServer;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.AliasFor;
import org.springframework.http.ResponseEntity;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.ServerResponse;

class NamedGuardsTest {

    private static final String ADMIN = "Who: admin";
    private static final List<String> steps = new CopyOnWriteArrayList<>();

    private static RunningServer server;

    record User(String name) {}

    static class Guards implements WebMvcConfigurer {
        @Guard("user")
        User user(@RequestHeader Optional<String> who) {
            steps.add("user");
            return who.map(User::new).orElse(null);
        }

        @Guard("role")
        boolean role(@GuardArgument List<String> wanted, User user) {
            return wanted.contains(user.name());
        }

        @Guard("note")
        void note(@GuardArgument String text) {
            steps.add(text);
        }

        @Guard("between")
        Status between(@GuardArgument long least, @GuardArgument Optional<Long> most, long id) {
            return id >= least && id <= most.orElse(id) ? Status.SUCCESS : Status.ERROR;
        }

        @Guard("zone")
        Optional<ZoneId> zone(@GuardArgument ZoneId zone, @RequestHeader Optional<String> who) {
            return who.map(unused -> zone);
        }

        @Guard("teapot")
        ResponseEntity<String> teapot(HandlerMethod handler, @PathVariable Map<String, String> captures) {
            return ResponseEntity.status(418).body(handler.getMethod().getName() + captures);
        }

        @Guard("signed")
        boolean signed(@RequestBody String body) {
            return body.contains("signed");
        }

        @Guard("serial")
        AtomicInteger serial() {
            return new AtomicInteger(steps.size());
        }

        @Route(value = "/order/(:root)", middleware = Middleware.BEFORE)
        void onPath(HandlerMethod handler) {
            steps.add("path " + (handler == null ? null : handler.getMethod().getName()));
        }

        @Route(value = "/api/staff/(:root)", middleware = Middleware.BEFORE)
        boolean staff(User user) {
            return user.name().equals("admin");
        }

        @Route(value = "/teapot/(:root)", middleware = Middleware.AFTER)
        void after() {
            steps.add("after");
        }

        @Route(value = "/(:root)", error = true)
        String error(RouteError error) {
            return "scope";
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                        @Override
                        public boolean preHandle(
                                HttpServletRequest request, HttpServletResponse response, Object handler) {
                            return steps.add("interceptor");
                        }
                    })
                    .addPathPatterns("/order/**");
        }

        @Bean
        RouteConfigurer inCode() {
            return router -> router.bind("/code", group -> {
                group.get(
                                "/",
                                request -> ServerResponse.ok()
                                        .body(request.attribute("user")
                                                .orElseThrow()
                                                .toString()))
                        .guarded("role:admin");
                group.guarded("user");
            });
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Guarded("note:composed")
    @interface Composed {}

    @Retention(RetentionPolicy.RUNTIME)
    @Guarded({})
    @interface Noted {
        @AliasFor(annotation = Guarded.class)
        String[] value();
    }

    @Guarded("note:interface")
    interface Contract {
        @Guarded("note:overridden")
        String route();

        @Guarded("note:overridden")
        String spring();
    }

    @Guarded("note:base")
    static class Base {
        @GetMapping("/order/spring")
        @Composed
        @Guarded("note:direct")
        @Noted("note:aliased")
        public String spring() {
            return "served";
        }
    }

    @RestController
    @Guarded({"note:class", "note:base"})
    static class Ordered extends Base implements Contract {
        @Override
        @GetRoute("/order/route")
        @Composed
        @Guarded("note:direct")
        @Noted("note:aliased")
        public String route() {
            return "served";
        }
    }

    @RestController
    @CrossOrigin
    static class Handlers {
        @GetRoute({"/route/(:int)", "/alias/(:int)"})
        @Guarded({"user", "role:admin,editor", "between:2,8"})
        String route(User user, long id) {
            return user.name() + " " + id;
        }

        @GetMapping("/spring/{id}")
        @Guarded({"user", "role:admin,editor", "between:2,8"})
        String spring(@Valid User user, @PathVariable long id) {
            return user.name() + " " + id;
        }

        @GetRoute("/zone/route")
        @GetMapping("/zone/spring")
        @Guarded("zone:Asia/Tokyo")
        String zone(ZoneId first, Optional<ZoneId> again, @RequestParam ZoneId asked) {
            return first + " " + again.orElseThrow() + " " + asked;
        }

        @GetRoute("/async/route")
        @GetMapping("/async/spring")
        @Guarded("user")
        Callable<String> async(User user) {
            return user::name;
        }

        @GetRoute("/teapot/route/{name}")
        @GetMapping("/teapot/spring/{name}")
        @Guarded("teapot")
        void brew() {}

        @PostRoute("/signed/route")
        @PostMapping("/signed/spring")
        @Guarded("signed")
        String signed(@RequestBody String body) {
            return body;
        }

        @GetRoute({"/api/route", "/api/staff/route"})
        @GetMapping("/api/spring")
        String inContext(User user) {
            return user.name();
        }

        @GetRoute("/forward/(:alphabet)")
        ModelAndView forward(String to) {
            return new ModelAndView("forward:/" + to + "/7");
        }

        @GetRoute("/cached/personal")
        @PageCache
        @Guarded({"note:seen", "serial"})
        String personal(AtomicInteger serial) {
            return "for " + serial;
        }

        @GetRoute("/cached/shared")
        @PageCache
        @Guarded({"user", "role:admin"})
        String shared() {
            return "after " + steps.size();
        }
    }

    @RestController
    @Guarded("user")
    static class WithModel {
        @ModelAttribute
        void load(User user) {
            steps.add("model " + user.name());
        }

        @GetMapping("/model")
        void page() {}
    }

    @BeforeAll
    static void start() {
        server = RunningServer.start(
                RunningServer.application(Guards.class, Ordered.class, Handlers.class, WithModel.class),
                "luminova.contexts.api.guards=throttle:1000,1,user",
                "luminova.page-cache.enabled=true",
                "luminova.page-cache.statics=txt");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void forget() {
        steps.clear();
    }

    private static String send(String line, String... headers) {
        return server.send(line, headers).summary();
    }

    @ParameterizedTest
    @ValueSource(strings = {"route", "alias", "spring"})
    void aValueGoesFromGuardToGuardToHandlerAndNeverComesFromTheRequest(String kind) {
        assertThat(send("GET /" + kind + "/7?name=x&user=x", ADMIN)).isEqualTo("200 admin 7");
        assertThat(send("GET /" + kind + "/7", "Who: editor")).isEqualTo("200 editor 7");
        assertThat(send("GET /" + kind + "/7?name=admin")).isEqualTo("403 scope");
        assertThat(send("GET /" + kind + "/7?name=admin&wanted=guest", "Who: guest"))
                .isEqualTo("403 scope");
        assertThat(send("GET /" + kind + "/9?id=7", ADMIN)).isEqualTo("403 scope");
        assertThat(send("HEAD /" + kind + "/7")).isEqualTo("403");
        assertThat(send("GET /forward/" + kind)).isEqualTo("403 scope");
        assertThat(send("GET /forward/" + kind, ADMIN)).isEqualTo("200 admin 7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"route", "spring"})
    void guardsRunInTheirOrder(String kind) {
        assertThat(send("GET /order/" + kind)).isEqualTo("200 served");

        List<String> ofMethod = kind.equals("route")
                ? List.of("overridden", "composed", "direct", "aliased")
                : List.of("composed", "direct", "aliased", "overridden");
        assertThat(steps)
                .startsWith("path " + kind, "interceptor", "base", "interface", "class")
                .hasSize(9);
        assertThat(steps.subList(5, 9)).isEqualTo(ofMethod);
    }

    @Test
    void aPathGuardGetsNoMethodWhereNoneServes() {
        assertThat(send("POST /order/route")).isEqualTo("405 scope");
        assertThat(steps).containsExactly("path null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"route", "spring"})
    void preflightAndOptionsAskNoGuardAndARefusalHasCorsHeaders(String kind) {
        String origin = "Origin: https://other.example";

        assertThat(send("OPTIONS /" + kind + "/7", origin, "Access-Control-Request-Method: GET"))
                .isEqualTo("200");
        assertThat(send("OPTIONS /" + kind + "/7")).isEqualTo("200");
        assertThat(steps).isEmpty();
        assertThat(server.send("GET /" + kind + "/7", origin).header("Access-Control-Allow-Origin"))
                .isEqualTo("*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"route", "spring"})
    void aGuardsValueBeatsSpringsOfThatTypeAndAnEmptyOptionalRefuses(String kind) {
        assertThat(send("GET /zone/" + kind + "?asked=UTC", ADMIN)).isEqualTo("200 Asia/Tokyo Asia/Tokyo UTC");
        assertThat(send("GET /zone/" + kind + "?asked=UTC")).isEqualTo("403 scope");
    }

    @ParameterizedTest
    @ValueSource(strings = {"route", "spring"})
    void anAsyncResultPassesNoGuardAgain(String kind) {
        assertThat(send("GET /async/" + kind, ADMIN)).isEqualTo("200 admin");
        assertThat(steps).containsExactly("user");
    }

    @ParameterizedTest
    @ValueSource(strings = {"route", "spring"})
    void aGuardSeesTheHandlerAndMayAnswer(String kind) {
        assertThat(send("GET /teapot/" + kind + "/mint")).isEqualTo("418 brew{name=mint}");
        assertThat(steps).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"route", "spring"})
    void theHandlerGetsTheBodyThatAGuardHasRead(String kind) {
        assertThat(server.wire()
                        .sendBody("POST /signed/" + kind, "signed text", "Content-Type: text/plain")
                        .summary())
                .isEqualTo("200 signed text");
        assertThat(server.wire()
                        .sendBody("POST /signed/" + kind, "text", "Content-Type: text/plain")
                        .summary())
                .isEqualTo("403 scope");
    }

    @Test
    void aModelAttributeMethodGetsTheValueToo() {
        assertThat(send("GET /model?name=x", ADMIN)).isEqualTo("200");
        assertThat(steps).containsExactly("user", "model admin");
    }

    @Test
    void routesInCodeHaveThoseOfTheirGroupFirst() {
        assertThat(send("GET /code", ADMIN)).isEqualTo("200 User[name=admin]");
        assertThat(send("GET /code", "Who: guest")).isEqualTo("403 scope");
    }

    @Test
    void thoseOfAContextCoverItsPathsAndProvideToAllBehindThem() {
        assertThat(send("GET /api/nothing")).isEqualTo("403 scope");
        assertThat(send("GET /api/route?name=x", ADMIN)).isEqualTo("200 admin");
        assertThat(send("GET /api/spring?name=x", ADMIN)).isEqualTo("200 admin");
        assertThat(send("GET /api/staff/route", ADMIN)).isEqualTo("200 admin");
        assertThat(send("GET /api/staff/route?name=admin", "Who: guest")).isEqualTo("403 scope");
        assertThat(server.send("GET /api/nothing").header("X-RateLimit-Limit")).isEqualTo("1000");
    }

    @Test
    void aPageThatTakesAValueIsNotStored() {
        assertThat(List.of(send("GET /cached/personal"), send("GET /cached/personal")))
                .containsExactly("200 for 1", "200 for 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/cached/shared", "/cached/shared.txt"})
    void aCachedPageSkipsNoGuard(String path) {
        assertThat(List.of(send("GET " + path, ADMIN), send("GET " + path, ADMIN), send("GET " + path)))
                .containsExactly("200 after 1", "200 after 1", "403 scope");
    }

    @RestController
    static class OnlySpring {
        @Guard("key")
        boolean key(@RequestHeader Optional<String> key) {
            return key.isPresent();
        }

        @GetMapping("/only")
        @Guarded("key")
        String only() {
            return "served";
        }
    }

    @Test
    void anApplicationNeedsNoRouteAndAStandaloneTestKeepsThem() {
        MockMvcTester mvc = MockMvcTester.create(
                RouteMockMvc.standaloneSetup(new OnlySpring()).build());

        assertThat(mvc.get().uri("/only")).hasStatus(403);
        assertThat(mvc.get().uri("/only").header("Key", "1")).hasBodyTextEqualTo("served");
    }

    @RestController
    interface Api {
        @GetMapping("/proxied")
        String proxied();
    }

    static class Proxied implements Api {
        @Override
        @Guarded("key")
        @Cacheable("pages")
        public String proxied() {
            return "served";
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spring.aop.proxy-target-class=false",
                "luminova.routing.annotations=false",
                "luminova.routing.index-spring-mappings=true",
                "spring.main.lazy-initialization=true"
            })
    void aMappingKeepsItsGuardsBehindAProxyAndUnderOtherSettings(String setting) {
        try (RunningServer other =
                RunningServer.start(RunningServer.application(OnlySpring.class, Caching.class), setting)) {
            assertThat(other.send("GET /proxied").status()).isEqualTo(403);
            assertThat(other.send("GET /proxied", "Key: 1").summary()).isEqualTo("200 served");
        }
    }

    @EnableCaching
    static class Caching {
        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }

        @Bean
        Api api() {
            return new Proxied();
        }
    }
}
