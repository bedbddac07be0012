package io.luminova.acceptance.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.cli.Commands;
import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Segments;
import io.luminova.routing.Verb;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Sources;
import io.luminova.testing.Wire.Reply;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.format.FormatterRegistry;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.condition.HeadersRequestCondition;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** What an application tells Spring, where {@link SameAsSpringTest} has nothing of Spring's to compare with. */
@ExtendWith(OutputCaptureExtension.class)
class SpringSettingsTest {
    private static final String KEY = "Key: yes";

    private static void assertAnswers(RunningServer server, String... linesAndAnswers) {
        for (String pair : linesAndAnswers) {
            String[] parts = pair.split(" -> ", 2);
            String[] request = parts[0].split(" \\| ", -1);
            Reply reply = server.send(request[0], Arrays.copyOfRange(request, 1, request.length));
            assertThat(reply.status() < 300 ? reply.summary() : "" + reply.status())
                    .as(parts[0])
                    .isEqualTo(parts[1]);
        }
    }

    @RestController
    @RequestMapping(path = "/admin", headers = "!X-Old")
    static class Admin {
        @Route("/users")
        String users() {
            return "users";
        }

        @Route("/admin/kept")
        String kept() {
            return "kept";
        }

        @Route(value = "/users", middleware = Middleware.BEFORE)
        boolean own(@RequestHeader Optional<String> key) {
            return key.isPresent();
        }
    }

    @RequestMapping("/shops/{shop}")
    @Prefix(value = "/items", relative = true)
    static class Items {
        @Route("/(:int)")
        String item(int id, @PathVariable Map<String, String> captures) {
            return id + " in " + captures.get("shop");
        }

        @Route(middleware = Middleware.BEFORE, except = "/1")
        boolean own(@RequestHeader Optional<String> key) {
            return key.isPresent();
        }
    }

    static class Prefixes implements WebMvcConfigurer {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.addPathPrefix("/v1", Admin.class::equals);
        }

        @Route(value = "/users/(:root)", middleware = Middleware.BEFORE)
        void leftBehind() {}
    }

    @Test
    void aClassesMappingMovesItsRoutesAndItsGuardsFollow() {
        try (RunningServer server = RunningServer.start(Admin.class, Items.class)) {
            assertAnswers(
                    server,
                    "GET /admin/users -> 403",
                    "GET /admin/users | Key: yes -> 200 users",
                    "GET /admin/users | Key: yes | X-Old: 1 -> 404",
                    "GET /users | Key: yes -> 404",
                    "GET /users -> 403",
                    "GET /admin/kept -> 200 kept",
                    "GET /shops/a/items/7 -> 403",
                    "GET /shops/a/items/7 | Key: yes -> 200 7 in a",
                    "GET /shops/a/items/1 -> 200 1 in a");
        }
    }

    @Test
    void soDoesAPathPrefixAndAGuardThatIsLeftBehindGetsAWarning(CapturedOutput output) {
        try (RunningServer server = RunningServer.start(Admin.class, Prefixes.class)) {
            assertAnswers(
                    server,
                    "GET /v1/admin/users -> 403",
                    "GET /v1/admin/users | " + KEY + " -> 200 users",
                    "GET /v1/admin/kept -> 200 kept");
            assertThat(output).containsOnlyOnce("puts it outside of the guard").contains("Prefixes#leftBehind");
        }
    }

    @Test
    void commandsKnowPrefixesAndConditionsWithoutAServer() {
        try (ConfigurableApplicationContext context = RunningServer.application(
                        Admin.class, Prefixes.class, Versions.class)
                .web(WebApplicationType.NONE)
                .run()) {
            Commands commands = context.getBean(Commands.class);
            assertThat(commands.run("luminova", "routes").out())
                    .contains("/v1/admin/users", "headers !X-Old", "version 2+", "params draft");
            assertThat(commands.run("luminova", "routes", "--json").out()).contains("\"version\" : \"2+\"");
            assertThat(commands.run("luminova", "match", "/v1/admin/users").out())
                    .contains("The request fits: headers !X-Old");
            assertThat(commands.run("luminova", "export").out())
                    .contains("\"/v1/admin/users\"", ".headers(\"!X-Old\")", ".version(\"2+\")");
            assertThat(commands.run("luminova", "audit").out()).doesNotContain("/orders");
        }
    }

    @RestController
    static class Versions {
        @GetMapping(path = "/orders", version = "1")
        String old() {
            return "spring";
        }

        @GetRoute(path = "/orders", version = "2+")
        String current() {
            return "route";
        }

        @Route(value = "/notes", methods = Verb.ANY, params = "draft")
        String drafts() {
            return "drafts";
        }

        @GetRoute("/notes")
        String notes() {
            return "notes";
        }

        @Bean
        RouteConfigurer inCode() {
            return router -> {
                router.get("/orders", request -> ServerResponse.ok().body("export"))
                        .params("format=csv")
                        .headers("X-Staff")
                        .version("3");
            };
        }
    }

    @Test
    void conditionsDecideBetweenRoutesLambdasAndSpringsMappings() {
        try (RunningServer server = RunningServer.start(
                RunningServer.application(Versions.class),
                "spring.mvc.apiversion.use.header=V",
                "spring.mvc.apiversion.default=1")) {
            assertAnswers(
                    server,
                    "GET /orders -> 200 spring",
                    "GET /orders | V: 2 -> 200 route",
                    "GET /orders | V: 3 -> 200 route",
                    "GET /orders | V: 4 -> 400",
                    "GET /orders?format=csv | V: 3 | X-Staff: 1 -> 200 export",
                    "GET /notes -> 200 notes",
                    "GET /notes?draft -> 200 drafts",
                    "OPTIONS /notes?draft -> 200 drafts");
            assertThat(server.send("GET /orders", "V: 2").headers().get("Vary")).containsExactly("X-Staff");
        }
    }

    static class VersionOnly {
        @GetRoute(path = "/orders", version = "2")
        void orders() {}
    }

    @Test
    void aVersionWithoutVersioningStopsTheStart() {
        assertThatThrownBy(() -> RunningServer.start(VersionOnly.class))
                .hasMessageContaining("spring.mvc.apiversion.use");
    }

    record Book(long id, String title) {}

    public record Isbn(String digits) {}

    public record Comment(String text) {}

    static class Books implements WebMvcConfigurer {
        @Override
        public void addFormatters(FormatterRegistry registry) {
            Converter<String, Book> lookup = id -> id.equals("7") ? new Book(7, "Seven") : null;
            registry.addConverter(String.class, Book.class, lookup);
        }

        @Route("/books/(:int)/pages/(:int)")
        String page(Book book, int page) {
            return book.title() + " " + page;
        }

        @Route("/maybe/(:int)")
        String maybe(Optional<Book> book) {
            return "" + book.isPresent();
        }

        @Route("/isbn/(:string)/(:string)")
        String isbn(Isbn isbn, List<Integer> pages) {
            return isbn.digits() + " " + pages;
        }

        @Route(value = "/books/(:int)/comments", methods = Verb.POST)
        String comment(Comment comment) {
            return comment.text();
        }

        @Route("/cars/(:?int)/(:string)/(:any)")
        String car(@MatrixVariable(pathVar = "2") String colour, @MatrixVariable(pathVar = "3") List<String> part) {
            return colour + " " + part;
        }
    }

    @Test
    void aCaptureBecomesWhateverSpringCanConvertTextTo(CapturedOutput output) {
        try (RunningServer server = RunningServer.start(Books.class)) {
            assertAnswers(
                    server,
                    "GET /books/7/pages/2 -> 200 Seven 2",
                    "GET /books/8/pages/2 -> 404",
                    "GET /maybe/8 -> 200 false",
                    "GET /maybe/7 -> 200 true",
                    "GET /isbn/123/4,5?digits=9 -> 200 123 [4, 5]",
                    "GET /isbn/123/x -> 400",
                    "POST /books/7/comments?text=hi -> 200 hi",
                    "GET /cars/van;colour=red/a;part=1/b;part=2 -> 200 red [1, 2]",
                    "GET /cars/1;colour=no/van;colour=red/a;part=1 -> 200 red [1]");
            assertThat(output).contains("A capture is unused, and the parameter \"comment\" is bound from");
        }
    }

    @Controller
    static class Literals implements WebMvcConfigurer {
        @Route("/(:username)")
        @ResponseBody
        String profile(String name) {
            return "profile " + name;
        }

        @Route("/private/(:root)")
        @Route("/missing/(:root)")
        String console(Segments path) {
            return "forward:/" + path.prefix() + "/s.txt";
        }

        @ResponseBody
        public String late() {
            return "late";
        }

        @Bean("/named")
        HttpRequestHandler named() {
            return (request, response) -> response.getWriter().print("named");
        }

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addRedirectViewController("/about", "/ann");
        }
    }

    @Test
    void aLiteralWinsWhateverKindOfMappingHasItAndWheneverItCame() throws Exception {
        try (RunningServer server = RunningServer.start(Literals.class)) {
            assertAnswers(server, "GET /about -> 302", "GET /named -> 200 named", "GET /late -> 200 profile late");
            RequestMappingHandlerMapping spring = server.context().getBean(RequestMappingHandlerMapping.class);
            RequestMappingInfo late = RequestMappingInfo.paths("/late")
                    .options(spring.getBuilderConfiguration())
                    .build();
            spring.registerMapping(late, server.context().getBean(Literals.class), Literals.class.getMethod("late"));
            assertAnswers(server, "GET /late -> 200 late");
            server.context()
                    .getBean("viewControllerHandlerMapping", AbstractUrlHandlerMapping.class)
                    .registerHandler("/later", server.context().getBean("/named"));
            spring.unregisterMapping(late);
            assertAnswers(
                    server, "GET /later -> 200 named", "GET /late -> 200 profile late", "GET /ann -> 200 profile ann");
        }
    }

    @Test
    void aSinglePageApplicationGetsItsPageAndItsAssets(@TempDir Path files) throws IOException {
        Files.writeString(Files.createDirectories(files.resolve("private")).resolve("s.txt"), "page");
        Files.writeString(files.resolve("private/app.js"), "script");
        try (RunningServer server = RunningServer.start(
                RunningServer.application(Literals.class), "spring.web.resources.static-locations=" + files.toUri())) {
            assertAnswers(
                    server,
                    "GET /private -> 200 page",
                    "GET /private/users/a.b -> 200 page",
                    "GET /private/app.js -> 200 script",
                    "GET /missing/a -> 404");
        }
    }

    static class Negotiated implements WebMvcConfigurer {
        @Override
        public void addCorsMappings(CorsRegistry registry) {
            registry.addMapping("/api/**").allowedOrigins("http://a.example");
        }

        @GetRoute(path = "/api/report", produces = "text/plain")
        String text() {
            return "text";
        }

        @GetRoute(path = "/api/report", produces = "text/csv")
        String csv() {
            return "csv";
        }

        @PostRoute(path = "/api/report", consumes = "text/csv")
        void upload() {}
    }

    @Test
    void negotiationSendsVaryAndRefusalsKeepTheirCorsHeaders() {
        try (RunningServer server = RunningServer.start(Negotiated.class)) {
            assertThat(server.send("GET /api/report", "Accept: text/csv")
                            .headers()
                            .get("Vary"))
                    .contains("Accept");
            Map.of("DELETE", 405, "POST", 415).forEach((method, status) -> {
                Reply reply =
                        server.send(method + " /api/report", "Origin: http://a.example", "Content-Type: text/html");
                assertThat(reply.status()).isEqualTo(status);
                assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo("http://a.example");
            });
        }
    }

    @Prefix("/orders")
    static class Doubtful {
        @Route("/{id}")
        String order(String id) {
            return id;
        }

        @Route("/orders/{shop}")
        String search(String q) {
            return q;
        }
    }

    @Test
    void whatIsHardlyMeantKeepsWorkingWithAWarningThatNamesTheFix(CapturedOutput output, @TempDir Path folder)
            throws IOException {
        try (URLClassLoader loader = new Sources(folder).write("Nameless", """
                        public class Nameless {
                            @io.luminova.routing.Route("/pair/{a}/{b}") public String pair(String b, String a) { return b + a; }
                        }""").compile();
                RunningServer server =
                        RunningServer.start(Doubtful.class, ClassUtils.resolveClassName("Nameless", loader))) {
            assertAnswers(server, "GET /orders -> 200 orders", "GET /orders/tea -> 200 tea", "GET /pair/1/2 -> 200 12");
            assertThat(output)
                    .contains(
                            "relative = true",
                            "\"/orders/{id}\"",
                            "{shop} fills the parameter \"q\"",
                            "Compile with -parameters");
        }
    }

    static class OwnMapping implements WebMvcRegistrations {
        @Override
        public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
            return new RequestMappingHandlerMapping() {
                @Override
                protected RequestCondition<?> getCustomMethodCondition(Method method) {
                    return method.getName().equals("staff") ? new HeadersRequestCondition("X-Staff") : null;
                }

                @Override
                protected void registerHandlerMethod(Object handler, Method method, RequestMappingInfo mapping) {
                    super.registerHandlerMethod(handler, method, mapping);
                }
            };
        }

        @GetRoute("/staff")
        String staff() {
            return "staff";
        }
    }

    @Test
    void aCustomConditionAppliesAndWhatCannotIsSaid(CapturedOutput output) {
        try (RunningServer server = RunningServer.start(OwnMapping.class)) {
            assertAnswers(server, "GET /staff -> 404", "GET /staff | X-Staff: 1 -> 200 staff");
            assertThat(output).contains("overrides registerHandlerMethod, which has no effect");
        }
    }
}
