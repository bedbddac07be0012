package io.luminova.acceptance.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Guard;
import io.luminova.routing.GuardArgument;
import io.luminova.routing.Guarded;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.test.RouteMockMvc;
import io.luminova.testing.RunningServer;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ProblemDetail;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(OutputCaptureExtension.class)
class NamedGuardMistakesTest {

    private static String report;

    static class User {
        public User(String name) {}
    }

    static class Admin extends User {
        Admin() {
            super("admin");
        }
    }

    static class Guards {
        @Guard("user")
        User user() {
            return new User("ada");
        }

        @Guard("other")
        User other() {
            return new User("bob");
        }

        @Guard("role")
        void role(@GuardArgument String wanted, User user) {}

        @Guard("age")
        void age(@GuardArgument int least) {}

        @Guard("owner")
        void owner(long id) {}

        @Guard("tenant")
        String tenant() {
            return "acme";
        }
    }

    @RestController
    static class Wrong {
        @Guard("user")
        void secondUser() {}

        @Guard("a:b")
        void badName() {}

        @Guard("problem")
        ProblemDetail problem() {
            return null;
        }

        @Guard("decision")
        AuthorizationDecision decision() {
            return new AuthorizationDecision(false);
        }

        @Guard("result")
        Optional<AuthorizationResult> result() {
            return Optional.empty();
        }

        @Guard("later")
        Callable<Boolean> later() {
            return () -> false;
        }

        @GetRoute("/1")
        @Guarded("usr")
        void unknown() {}

        @GetMapping("/2")
        @Guarded("usr")
        void unknownInSpring() {}

        @GetRoute("/3")
        @Guarded({"tenant", "tenant"})
        void twice() {}

        @GetRoute("/4")
        @Guarded("age")
        void tooFew() {}

        @GetMapping("/5")
        @Guarded("age:1,2")
        void tooMany() {}

        @GetRoute("/6")
        @Guarded("age:old")
        void inconvertible() {}

        @GetRoute("/7")
        @Guarded({"role:a", "other"})
        void early() {}

        @GetMapping("/8")
        @Guarded("role:a")
        void never() {}

        @GetRoute("/9/(:int)")
        @Guarded("other")
        void byPlace(User user) {}

        @GetMapping("/10/{user}")
        @Guarded("other")
        void byName(User user) {}

        @Route("/11/(:string)")
        @Guarded("tenant")
        void text(String name) {}

        @GetRoute("/12")
        @Guarded("other")
        void subtype(Admin admin) {}

        @GetRoute("/13/{slug}")
        @Guarded("owner")
        void noCapture() {}

        @GetRoute("/14")
        @Guarded("throttle:0,1")
        void zero() {}

        @GetRoute("/15")
        @Guarded("throttle:logon")
        void noLimit() {}

        @GetRoute("/16")
        @Guarded("throttle:login")
        void noKey() {}

        @GetRoute("/17")
        @Guarded("throttle")
        void bare() {}

        @GetRoute("/18")
        @Guarded({})
        void empty() {}

        @Guarded("other")
        void helper() {}

        @Route(middleware = Middleware.BEFORE)
        @Guarded("other")
        void onPathGuard() {}

        @Route(middleware = Middleware.BEFORE)
        void pathGuard(User user) {}

        @Route(value = "/api/files/(:root)", middleware = Middleware.BEFORE)
        void restOfPath(String rest) {}

        @Route(value = "run", group = "jobs")
        @Guarded("other")
        void command() {}

        @Bean
        RouteConfigurer noRoutes() {
            return router -> router.bind("/admin", group -> group.guarded("other"));
        }
    }

    @Guarded("other")
    static class Service {}

    static class NoController {
        @GetMapping("/unmapped")
        @Guarded("other")
        void unmapped() {}
    }

    private static WebApplicationContextRunner application(Class<?>... beans) {
        return new WebApplicationContextRunner()
                .withUserConfiguration(RunningServer.Starter.class, Guards.class)
                .withUserConfiguration(beans);
    }

    @BeforeAll
    static void start() {
        application(Wrong.class, Service.class, NoController.class)
                .withPropertyValues(
                        "luminova.contexts.api.guards=tenant,usr",
                        "luminova.throttle.limits.login.max=5",
                        "luminova.throttle.limits.login.by=capture.id")
                .run(context -> report = context.getStartupFailure().getMessage());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Wrong#secondUser | has this name too
            #badName | cannot have this name
            #problem | returns ProblemDetail
            #decision | returns AuthorizationDecision
            #result | is no verdict
            #later | asynchronously
            #unknown, | no guard named "usr"
            #unknownInSpring | no guard named "usr"
            luminova.contexts.api.guards | no guard named "usr"
            #twice | named twice
            #tooFew | argument is missing
            #tooMany | more arguments than the guard takes: 2
            #inconvertible | "old" cannot be converted
            #early | the guard "other" provides it, and has not run before
            #never | has not run before
            #pathGuard | has not run before this path guard
            #byPlace | both a capture and the guard "other"
            #byName | both a capture and the guard "other"
            #text | both a capture and the guard "tenant"
            #restOfPath | both a capture and the guard "tenant"
            #subtype | provides only a User
            #noCapture | no capture named {id}
            #zero | at least 1
            #noLimit | no limit named "logon"
            #noKey | counts by capture.id
            #bare | takes a number of requests
            #empty | is empty
            #helper | would never run
            #onPathGuard | would never run
            #command | is a command
            $Service | would never run
            #unmapped | would never run
            "/admin" | declares no route
            """)
    void aMistakeStopsTheStart(String where, String problem) {
        assertThat(report).containsPattern(Pattern.quote(where) + ".*\n.*" + Pattern.quote(problem));
    }

    @RestController
    static class Ambiguous {
        @GetRoute("/named")
        @Guarded({"user", "other"})
        void named(User user, User other) {}

        @GetRoute("/unnamed")
        @Guarded({"user", "other"})
        void unnamed(User someone) {}
    }

    @Test
    void ofTwoValuesWithOneTypeTheNameChooses() {
        application(Ambiguous.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContainingAll("#unnamed", "several guards provide its type")
                        .hasMessageNotContaining("#named"));
    }

    @RestController
    static class Elsewhere {
        @GetRoute("/1")
        void route(User user) {}

        @GetMapping("/2")
        void spring(Optional<User> user) {}

        @GetMapping("/3")
        void byName(String tenant) {}

        @GetRoute({"/api/4", "/4"})
        void halfCovered(User user) {}

        @GetRoute("/9")
        void subtypeInRoute(Admin admin) {}

        @GetMapping("/10")
        void subtypeInSpring(Admin admin) {}

        @GetMapping("/5")
        void quietForm(@ModelAttribute User user, String search) {}

        @GetRoute("/api/6")
        @GetMapping("/api/7")
        void quietCovered(User user) {}

        @Route("/8/(:int)")
        @Guarded("tenant")
        void quietCapture(String tenant, long id) {}
    }

    @Test
    void aParameterOfAProvidedTypeGetsAWarningWhereTheClientCouldFillIt(CapturedOutput log) {
        application(Elsewhere.class)
                .withPropertyValues("luminova.contexts.api.guards=user")
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(warnings("Elsewhere", log))
                .containsExactlyInAnyOrder(
                        "route", "spring", "byName", "halfCovered", "subtypeInRoute", "subtypeInSpring");
    }

    @RestController
    static class ModelOfRoutes {
        @ModelAttribute
        void beforeRoute(User user) {}

        @GetRoute("/1")
        void open() {}
    }

    @RestController
    static class ModelOfMappings {
        @ModelAttribute
        void beforeMapping(User user) {}

        @GetMapping({"/2", "/3"})
        void open() {}
    }

    @RestController
    @Guarded("user")
    static class ModelUnderGuard {
        @ModelAttribute
        void quiet(User user) {}

        @GetRoute("/4")
        @GetMapping("/5")
        void closed() {}
    }

    @ControllerAdvice
    static class ModelOfAll {
        @ModelAttribute
        void inAdvice(User user) {}
    }

    @ControllerAdvice(assignableTypes = ModelUnderGuard.class)
    static class ModelOfGuarded {
        @ModelAttribute
        void quiet(User user) {}
    }

    @Test
    void soDoesOneOfAModelAttributeMethodThatRunsForAnUnguardedHandler(CapturedOutput log) {
        application(
                        ModelOfRoutes.class,
                        ModelOfMappings.class,
                        ModelUnderGuard.class,
                        ModelOfAll.class,
                        ModelOfGuarded.class)
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(warnings("Model\\w+", log)).containsExactlyInAnyOrder("beforeRoute", "beforeMapping", "inAdvice");
    }

    private static Stream<String> warnings(String type, CapturedOutput log) {
        return Pattern.compile(type + "#(\\w+)\\s+The parameter")
                .matcher(log)
                .results()
                .map(found -> found.group(1));
    }

    @RestController
    @Guarded("uid")
    static class Simple {
        @Guard("uid")
        Long uid() {
            return 42L;
        }

        @GetRoute("/route")
        @GetMapping("/spring")
        String both(Long uid, Long page) {
            return uid + " " + page;
        }

        @GetMapping("/other")
        String otherName(Long id) {
            return "" + id;
        }

        @GetRoute("/taken")
        String nameIsTaken(@RequestParam Long uid, Long page) {
            return uid + " " + page;
        }
    }

    @Test
    void aNumberGoesOnlyToTheParameterWithTheGuardsNameOrElseGetsAWarning(CapturedOutput log) {
        MockMvcTester mvc =
                MockMvcTester.create(RouteMockMvc.standaloneSetup(new Simple()).build());

        assertThat(mvc.get().uri("/route?uid=1&page=2")).hasBodyTextEqualTo("42 2");
        assertThat(mvc.get().uri("/spring?uid=1&page=2")).hasBodyTextEqualTo("42 2");
        assertThat(mvc.get().uri("/other?id=1")).hasBodyTextEqualTo("42");
        assertThat(mvc.get().uri("/taken?uid=1&page=2")).hasBodyTextEqualTo("1 42");
        assertThat(warnings("Simple", log)).containsExactlyInAnyOrder("otherName", "nameIsTaken");
    }

    @RestController
    static class ViewNames {
        @Guard("text")
        String text(@RequestParam String result) {
            return result;
        }

        @GetRoute("/")
        @Guarded("text")
        void closed() {}
    }

    @ParameterizedTest
    @CsvSource({"redirect:/login, 403", "forward:/login, 403", "acme, 200"})
    void aViewNameThatLeadsElsewhereRefuses(String result, int status) {
        MockMvcTester mvc = MockMvcTester.create(
                RouteMockMvc.standaloneSetup(new ViewNames()).build());

        assertThat(mvc.get().uri("/").param("result", result)).hasStatus(status);
    }

    @RestController
    static class Throttled {
        @GetRoute("/")
        @Guarded("throttle:1,1")
        void route() {}
    }

    @ParameterizedTest
    @CsvSource({
        "limits.a.max=0, at least 1",
        "limits.a.max=1 limits.a.per=60, needs a unit",
        "limits.a.max=1 limits.a.by=ip, cannot count by",
        "store=redis, no RedisConnectionFactory"
    })
    void aWrongSettingOfTheThrottleStopsTheStart(String settings, String problem) {
        application(Throttled.class)
                .withPropertyValues(Stream.of(settings.split(" "))
                        .map(each -> "luminova.throttle." + each)
                        .toArray(String[]::new))
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining(problem));
    }
}
