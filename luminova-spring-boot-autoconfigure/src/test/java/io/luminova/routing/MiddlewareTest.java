package io.luminova.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.LenientServer;
import io.luminova.testing.ServedTwice;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.ServerResponse;

@SpringBootTest(
        classes = MiddlewareTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            ServedTwice.CONTEXT_PATH,
            ServedTwice.SERVLET_PATH,
            "spring.web.resources.static-locations=classpath:/files/"
        })
class MiddlewareTest extends ServedTwice {
    private static final String KEY = "X-Key: yes";

    @TestApplication
    @LenientServer
    @Import({Guards.class, Spring.class})
    static class App implements WebMvcConfigurer {
        @Bean
        RouteConfigurer code() {
            return router -> {
                router.get("/private/lambda", request -> ServerResponse.ok().body("secret"));
                router.get(
                        "/private/async",
                        request -> ServerResponse.async(new CompletableFuture<ServerResponse>()
                                .completeOnTimeout(ServerResponse.ok().body("secret"), 50, TimeUnit.MILLISECONDS)));
                router.get(
                        "/private/done",
                        request -> ServerResponse.async(CompletableFuture.completedFuture(
                                ServerResponse.ok().body("secret"))));
                router.get(
                        "/(:string)/files/(:any)",
                        request -> ServerResponse.ok()
                                .body(request.pathVariable("1").equals("private") ? "secret" : "open"));
                router.get("/verdict/(:root)", request -> ServerResponse.ok().body("reached"));
                router.middleware("ANY", "/verdict/error", request -> Status.ERROR);
                router.middleware("ANY", "/verdict/null", request -> null);
                router.middleware(
                        "ANY",
                        "/verdict/entity",
                        request -> ResponseEntity.status(429).body(Map.of("a", 1)));
                router.middleware("ANY", "/verdict/written", (request, response) -> {
                    response.setStatus(202);
                    response.getWriter().write("own");
                    return false;
                });
                router.middleware("ANY", "/verdict/((?:.*a){12}b)", request -> true);
                router.onError((request, error) ->
                        ServerResponse.status(error.status()).body("error"));
                for (String pattern : List.of("/private/route", "/(:root)")) {
                    router.middleware("GET", pattern, (request, response) -> {
                        response.addHeader("X-Before", pattern);
                        return true;
                    });
                    router.after("GET", pattern, (request, response) -> response.addHeader("X-After", pattern));
                }
                router.middleware("GET", "/private/(:root)", (request, response) -> {
                            response.addHeader("X-Before", "first");
                            return true;
                        })
                        .order(-1);
            };
        }

        @Override
        public void addCorsMappings(CorsRegistry registry) {
            registry.addMapping("/**").allowedOrigins("http://a.example").allowedMethods("*");
        }
    }

    @Prefix("/private")
    static class Guards {
        @Route(middleware = Middleware.BEFORE, except = "/private/login")
        ResponseEntity<String> key(@RequestHeader(name = "X-Key", required = false) String key) {
            return key != null ? null : ResponseEntity.status(401).body("who?");
        }

        @Route("/private/route")
        String route() {
            return "secret";
        }

        @Route("/private/later")
        Callable<String> later() {
            return () -> "secret";
        }

        @Route("/private/login")
        String login() {
            return "login";
        }

        @Route(value = "/private/login", middleware = Middleware.AFTER, order = -1)
        Status undecided() {
            return null;
        }

        @Route(value = "/private/last", middleware = Middleware.AFTER, order = -1)
        boolean last() {
            return false;
        }

        @Route("/private/last")
        String beforeLast() {
            return "secret";
        }

        @Route("/private/silent")
        Status silent() {
            return Status.SILENCE;
        }
    }

    @Controller
    static class Spring {
        @GetMapping("/private/spring/**")
        @ResponseBody
        String spring() {
            return "secret";
        }

        @GetMapping("/forward")
        String forward() {
            return "forward:/app/private/route";
        }

        @GetMapping("/dispatch")
        @ResponseBody
        void dispatch(HttpServletRequest request) {
            request.startAsync().dispatch("/app/private/route");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"route", "lambda", "spring", "s.txt", "later", "async", "done"})
    void aGuardCoversWhateverServesThePathAndRunsOnce(String name) throws Exception {
        expect("GET /private/" + name, "401 who?");
        assertThat(real("HEAD /private/" + name).status()).isEqualTo(401);
        Wire.Reply reply = expect("GET /private/" + name, "200 secret", KEY);
        assertThat(reply.headers().get("X-Before")).containsOnlyOnce("first");
        if (!name.endsWith(".txt")) {
            assertThat(reply.headers().get("X-After")).containsOnlyOnce("/(:root)");
        }
    }

    @Test
    void aStrangerLearnsOfNo404Or405() throws Exception {
        expect("GET /private/nothing", "401 who?");
        expect("PUT /private/spring", "401 who?");
        assertThat(expect("PUT /private/route", "401 who?", "Origin: http://a.example")
                        .header("Access-Control-Allow-Origin"))
                .isEqualTo("http://a.example");
        expect("PUT /private/route", "405 error", KEY);
        expect("GET /private/nothing", "404 error", KEY);
    }

    @Test
    void middlewareRunsByOrderAndBreadth() {
        HttpHeaders headers = real("GET /private/route", KEY).headers();
        assertThat(headers.get("X-Before")).containsExactly("first", "/(:root)", "/private/route");
        assertThat(headers.get("X-After")).containsExactly("/private/route", "/(:root)");
        assertThat(real("GET /private/silent", KEY).header("X-After")).isNull();
    }

    @Test
    void onlyAClearNoSkipsTheRemainingAfterMiddleware() throws Exception {
        assertThat(expect("GET /private/login", "200 login").header("X-After")).isEqualTo("/(:root)");
        assertThat(expect("GET /private/last", "200 secret", KEY).header("X-After"))
                .isNull();
    }

    @Test
    void onlyAClearYesGoesOn() throws Exception {
        expect("GET /verdict/error", "403 error");
        expect("GET /verdict/null", "500 error");
        expect("GET /verdict/entity", "429 {\"a\":1}", "Accept: image/png");
        expect("GET /verdict/written", "202 own");
        expect("GET /verdict/" + "a".repeat(500), "400 error");
    }

    @Test
    void onlyACleanPathIsExceptedAndAPreflightIsNotGuarded() throws Exception {
        expect("GET /private/login", "200 login");
        expect("GET /private/x/../login", "401 who?");
        expect("OPTIONS /private/route", "200", "Origin: http://a.example", "Access-Control-Request-Method: GET");
    }

    @Test
    void aForwardOrDispatchIsCheckedAgainstItsNewPath() {
        for (String line : List.of("GET /forward", "GET /dispatch")) {
            assertThat(real(line).summary()).isEqualTo("401 who?");
            assertThat(real(line, KEY).summary()).isEqualTo("200 secret");
        }
    }

    @Test
    void noSpellingOfAGuardedPathReachesItsHandler() throws Exception {
        Random random = new Random(5);
        List<String> targets = List.of("route", "lambda", "spring/x", "s.txt", "files/a%0Ab");
        List<String> separators = List.of(
                "//",
                "/./",
                "/%2e/",
                "/x/../",
                "/x/%2E%2e/",
                "/x/..;/",
                "%2F",
                "%2f",
                "%5C",
                "%252F",
                ";a=b/",
                "/;a/",
                "%0A/",
                "/login/../",
                "/login%2F..%2F");
        int servedWithKey = 0;
        for (int i = 0; i < 300; i++) {
            StringBuilder path = new StringBuilder("/");
            for (char c : ((random.nextInt(4) == 0 ? "/" : "") + "private/"
                            + targets.get(random.nextInt(targets.size())) + (random.nextInt(4) == 0 ? "/" : ""))
                    .toCharArray()) {
                path.append(
                        c == '/' && random.nextBoolean()
                                ? separators.get(random.nextInt(separators.size()))
                                : Character.isLowerCase(c) && random.nextInt(10) == 0
                                        ? "%" + Integer.toHexString(c)
                                        : String.valueOf(c));
            }
            assertThat(real("GET " + path).body()).as("server: %s", path).doesNotContain("secret");
            assertThat(mock("GET " + path).body()).as("MockMvc: %s", path).doesNotContain("secret");
            servedWithKey += real("GET " + path, KEY).body().contains("secret") ? 1 : 0;
        }
        assertThat(servedWithKey).as("spellings that do lead to a handler").isGreaterThan(50);
    }
}
