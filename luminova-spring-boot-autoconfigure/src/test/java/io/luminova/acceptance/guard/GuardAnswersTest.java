package io.luminova.acceptance.guard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Verb;
import io.luminova.testing.ServedTwice;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.util.DigestUtils;
import org.springframework.util.FileCopyUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.function.ServerResponse;

/** Guards that answer by themselves, or read the body. */
@SpringBootTest(
        classes = GuardAnswersTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {ServedTwice.CONTEXT_PATH, ServedTwice.SERVLET_PATH, "luminova.routing.max-guard-body-size=20KB"})
class GuardAnswersTest extends ServedTwice {
    private static final String JSON = "Content-Type: application/json";

    @TestApplication
    @RestController
    static class App {
        final AtomicInteger runs = new AtomicInteger();

        @Autowired
        HttpServletResponse injected;

        @Route(value = "/answer/(:string)", middleware = Middleware.BEFORE)
        void answer(String how, HttpServletRequest request, HttpServletResponse response) throws Exception {
            switch (how) {
                case "redirect" -> response.sendRedirect("/login");
                case "see-other" -> response.sendRedirect("/login", 303);
                case "status" -> response.setStatus(401);
                case "moved" -> response.setStatus(307);
                case "error" -> response.sendError(429);
                case "writer" -> response.getWriter().print("no");
                case "stream" -> response.getOutputStream().print("no");
                case "flush" -> response.flushBuffer();
                case "forward" -> request.getRequestDispatcher("/app/login").forward(request, response);
                case "injected-status" -> injected.setStatus(401);
                case "injected-body" -> injected.getOutputStream().print("no");
                case "accepted" -> response.setStatus(202);
                case "unused-stream" -> response.getOutputStream();
                default -> response.setHeader("X-Seen", "yes");
            }
        }

        @Route(value = "/answer/true", middleware = Middleware.BEFORE)
        boolean contradicts(HttpServletResponse response) throws IOException {
            response.sendRedirect("/login");
            return true;
        }

        @Route(value = "/answer/declared", middleware = Middleware.BEFORE)
        @ResponseStatus(HttpStatus.GONE)
        void declared() {}

        @Route(value = "/answer/(:string)", methods = Verb.POST)
        String change() {
            return "run " + runs.incrementAndGet();
        }

        @RequestMapping("/login")
        String login() {
            return "login";
        }

        @Route(value = "/hook/(:root)", middleware = Middleware.BEFORE)
        boolean signed(@RequestBody byte[] body, @RequestHeader("X-Signature") String signature) {
            return signature.equals(DigestUtils.md5DigestAsHex(body));
        }

        @Route(value = "/hook/route", methods = Verb.POST)
        String route(@RequestBody Map<String, String> event) {
            return event.get("a");
        }

        @PostMapping("/hook/spring")
        Callable<String> spring(@RequestBody Map<String, String> event) {
            return () -> event.get("a");
        }

        @Route(value = "/hook/validated", methods = Verb.POST)
        String validated(@Validate Event event) {
            return event.a();
        }

        record Event(@Rules("required") String a) {}

        @Route(value = "/raw/(:root)", middleware = Middleware.BEFORE)
        boolean peek(InputStream body) throws IOException {
            try (body) {
                return new String(body.readNBytes(2), UTF_8).equals("a=");
            }
        }

        @Route(
                value = "/raw/form",
                methods = {Verb.POST, Verb.PUT})
        String form(@RequestParam List<String> a, @RequestParam(required = false) String b) {
            return a + " " + b;
        }

        @Route(value = "/raw/length", methods = Verb.POST)
        String length(Reader body) throws IOException {
            return "" + FileCopyUtils.copyToString(body).length();
        }

        @Bean
        RouteConfigurer code() {
            return router -> {
                router.middleware(
                        "POST",
                        "/hook/(:root)",
                        request -> request.body(String.class).contains("\"a\""));
                router.post(
                        "/hook/lambda",
                        request -> ServerResponse.ok()
                                .body(request.body(Event.class).a()));
            };
        }
    }

    @Autowired
    App app;

    @BeforeEach
    void reset() {
        app.runs.set(0);
    }

    @ParameterizedTest
    @CsvSource({
        "redirect,302",
        "see-other,303",
        "status,401",
        "moved,307",
        "error,429",
        "writer,200",
        "stream,200",
        "flush,200",
        "forward,200",
        "injected-status,401",
        "injected-body,200",
        "true,302",
        "declared,410"
    })
    void theHandlerNeverRunsOnceAGuardHasAnswered(String how, int status) {
        assertThat(real("POST /answer/" + how).status()).isEqualTo(status);
        // A later request, because an answer can arrive before a wrongly called handler has run.
        assertThat(real("POST /answer/header").summary()).isEqualTo("200 run 1");
    }

    @Test
    void aGuardThatHasNotAnsweredLetsTheRequestGoOn() {
        assertThat(real("POST /answer/accepted").summary()).isEqualTo("202 run 1");
        assertThat(real("POST /answer/unused-stream").summary()).isEqualTo("200 run 2");
    }

    private static String signature(String body) {
        return DigestUtils.md5DigestAsHex(body.getBytes(UTF_8));
    }

    private Wire.Reply signed(String name, String body) {
        return realWithBody("POST /hook/" + name, body, JSON, "X-Signature: " + signature(body));
    }

    @ParameterizedTest
    @ValueSource(strings = {"route", "spring", "lambda", "validated"})
    void everyGuardAndTheHandlerGetTheBody(String name) {
        String text = "é".repeat(9_000);
        assertThat(signed(name, "{\"a\":\"" + text + "\"}").summary()).isEqualTo("200 " + text);
        assertThat(realWithBody("POST /hook/" + name, "{\"a\":\"b\"}", JSON, "X-Signature: no")
                        .status())
                .isEqualTo(403);
        assertThat(signed(name, "{\"a\":\"" + text + text + "\"}").status()).isEqualTo(413);
    }

    @Test
    void theBodyIsSharedUnderABareMockMvcToo(@Autowired WebApplicationContext application) {
        String body = "{\"a\":\"b\"}";
        assertThat(MockMvcTester.from(application)
                        .post()
                        .uri("/hook/route")
                        .contentType(MediaType.APPLICATION_JSON)
                        .header("X-Signature", signature(body))
                        .content(body))
                .hasBodyTextEqualTo("b");
    }

    @Test
    void aFormKeepsItsFieldsAfterAGuardHasReadItsBytes() {
        assertThat(realWithBody(
                                "POST /raw/form?a=0",
                                "a=%C3%A9+1&b=2",
                                "Content-Type: application/x-www-form-urlencoded")
                        .summary())
                .isEqualTo("200 [0, é 1] 2");
    }

    @Test
    void aBodyThatWasParsedBeforeTheGuardDoesNotPassForAnEmptyOne() {
        assertThat(realWithBody("PUT /raw/form?a=0", "a=1&b=2", "Content-Type: application/x-www-form-urlencoded")
                        .summary())
                .isEqualTo("200 [0, 1] 2");
        String parts = "--x\r\nContent-Disposition: form-data; name=\"a\"\r\n\r\n1\r\n--x--\r\n";
        assertThat(realWithBody("POST /raw/form", parts, "Content-Type: multipart/form-data; boundary=x")
                        .status())
                .isEqualTo(415);
    }

    @Test
    void onlyWhatAGuardReadsCountsTowardsTheLimit() {
        byte[] body = ("a=" + "x".repeat(100_000)).getBytes(UTF_8);
        assertThat(new Wire(port)
                        .upload("POST /shop/app/raw/length", "text/plain", body, false)
                        .summary())
                .isEqualTo("200 100002");
    }
}
