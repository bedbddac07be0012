package io.luminova.acceptance.error;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.routing.Routes;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.Ordered;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.resource.NoResourceFoundException;

/** What the application has told Spring about errors holds beside routes and their scopes. */
@ExtendWith(OutputCaptureExtension.class)
class ErrorsBesideSpringTest {
    static class Conflict extends RuntimeException {}

    @ResponseStatus(code = HttpStatus.GONE, reason = "order.gone")
    static class Gone extends RuntimeException {}

    static class Shop {
        final ResponseStatusException gone = new ResponseStatusException(HttpStatus.GONE, "order.gone");

        @Route(value = "/(api|site)/blocked", middleware = Middleware.BEFORE)
        boolean refuse() {
            return false;
        }

        @Route(value = "/api/trigger", aliases = "/site/trigger")
        void trigger(Routes routes) {
            routes.triggerError(410);
        }

        @Route(value = "/api/fail/{kind}", aliases = "/site/fail/{kind}")
        void fail(String kind, HttpServletResponse response) throws Exception {
            response.setHeader("Cache-Control", kind.equals("private") ? "private, max-age=60" : "public, max-age=60");
            response.setHeader("CDN-Cache-Control", "max-age=60");
            response.setDateHeader("Expires", 4_000_000_000_000L);
            if (kind.equals("midway")) {
                response.flushBuffer();
            }
            throw switch (kind) {
                case "conflict" -> new Conflict();
                case "gone" -> gone;
                case "annotated" -> new Gone();
                case "eof", "midway" -> new EOFException("from the back end");
                case "pipe" -> new UncheckedIOException("from the back end", new IOException("Broken pipe"));
                case "gateway" -> new ResponseStatusException(HttpStatus.BAD_GATEWAY, "No stock", new EOFException());
                default -> new IllegalStateException();
            };
        }

        @Route("/api/number")
        void number(@RequestParam int n) {}
    }

    @RestControllerAdvice
    static class CatchAll {
        @ExceptionHandler(Exception.class)
        ResponseEntity<String> any() {
            return ResponseEntity.internalServerError().body("advice");
        }
    }

    @Test
    void aCatchAllTakesNoDecisionForAFault() {
        try (RunningServer server = RunningServer.start(Shop.class, CatchAll.class)) {
            Map.of(
                            "GET /api/blocked", 403,
                            "GET /site/blocked", 403,
                            "GET /api/trigger", 410,
                            "GET /site/trigger", 410,
                            "GET /api/none", 404,
                            "PUT /api/trigger", 405)
                    .forEach((line, status) ->
                            assertThat(server.send(line).status()).as(line).isEqualTo(status));
            Wire.Reply fault = server.send("GET /api/fail/other");
            assertThat(fault.summary()).isEqualTo("500 advice");
            assertThat(fault.header("Cache-Control")).isNull();
        }
    }

    @RestControllerAdvice
    static class ForStatuses {
        @ExceptionHandler({ResponseStatusException.class, NoResourceFoundException.class})
        ResponseEntity<String> status(ErrorResponse error) {
            return ResponseEntity.status(error.getStatusCode()).body("advice");
        }
    }

    @Test
    void adviceThatKnowsOfStatusesGetsWhatNoScopeTakes() {
        try (RunningServer server = RunningServer.start(Shop.class, ForStatuses.class)) {
            assertThat(server.send("GET /api/blocked").summary()).isEqualTo("403 advice");
            assertThat(server.send("GET /api/none").summary()).isEqualTo("404 advice");
        }
    }

    static class Resolver implements HandlerExceptionResolver {
        @Override
        public ModelAndView resolveException(
                HttpServletRequest request, HttpServletResponse response, Object handler, Exception exception) {
            if (exception instanceof IllegalStateException) {
                return null;
            }
            response.setStatus(409);
            return new ModelAndView();
        }
    }

    static class EarlyResolver extends Resolver implements Ordered {
        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }

    static class AddedResolver implements WebMvcConfigurer {
        @Override
        public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
            resolvers.add(new Resolver());
        }
    }

    static class SiteScope {
        @Route(value = "/site/(:root)", error = true)
        String any(RouteError error) {
            return "scope";
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Resolver.class, EarlyResolver.class, AddedResolver.class})
    void theApplicationsResolverIsAskedAsAdviceIs(Class<?> resolver) {
        try (RunningServer server = RunningServer.start(Shop.class, SiteScope.class, resolver)) {
            assertThat(server.send("GET /api/fail/conflict").summary()).isEqualTo("409");
            assertThat(server.send("GET /site/fail/conflict").summary()).isEqualTo("409");
            assertThat(server.send("GET /api/fail/other").summary()).startsWith("500 {\"status\":500");
            assertThat(server.send("GET /site/fail/other").summary()).isEqualTo("500 scope");
            assertThat(server.send("GET /site/blocked").summary()).isEqualTo("403 scope");
            // Spring keeps the exceptions that it has a status for from the resolvers after its own.
            assertThat(server.send("GET /api/number?n=x").status())
                    .isEqualTo(resolver == EarlyResolver.class ? 409 : 400);
        }
    }

    @Test
    void soIsOneInAParentContext() {
        try (RunningServer server = RunningServer.start(
                new SpringApplicationBuilder(Resolver.class).child(Shop.class, RunningServer.Starter.class))) {
            assertThat(server.send("GET /api/fail/conflict").summary()).isEqualTo("409");
        }
    }

    static class Successes {
        @Route(value = "/ok/entity", error = true)
        ResponseEntity<String> entity() {
            return ResponseEntity.ok().cacheControl(CacheControl.noCache()).body("entity");
        }

        @Route(value = "/ok/annotation", error = true)
        @ResponseStatus(HttpStatus.OK)
        String annotation() {
            return "annotation";
        }

        @Route(value = "/ok/response", error = true)
        String response(HttpServletResponse response) {
            response.setStatus(200);
            return "response";
        }

        @Route(value = "/ok/view", error = true)
        ModelAndView view() {
            ModelAndView view = new ModelAndView(
                    (model, request, response) -> response.getWriter().write("view"));
            view.setStatus(HttpStatus.OK);
            return view;
        }

        @Bean
        RouteConfigurer lambda() {
            return router -> router.onError(
                    "/ok/lambda", (request, error) -> ServerResponse.ok().body("lambda"));
        }

        @Bean
        MessageSource messageSource() {
            StaticMessageSource messages = new StaticMessageSource();
            messages.setUseCodeAsDefaultMessage(true);
            messages.addMessage("order.gone", Locale.GERMAN, "Weg");
            messages.addMessage("order.gone", Locale.FRENCH, "Parti");
            messages.addMessage(
                    "problemDetail." + MissingServletRequestParameterException.class.getName(),
                    Locale.GERMAN,
                    "{0} fehlt");
            return messages;
        }
    }

    static class Local {
        final CountDownLatch left = new CountDownLatch(1);

        @Route("/local")
        void fail() {
            throw new Conflict();
        }

        @ExceptionHandler(Conflict.class)
        @ResponseStatus(HttpStatus.CONFLICT)
        String conflict() {
            return "taken";
        }

        @Route("/api/endless")
        void endless(HttpServletResponse response) throws IOException {
            while (true) {
                response.getOutputStream().write(new byte[8192]);
            }
        }

        @Bean
        Filter afterEndless() {
            return (request, response, chain) -> {
                try {
                    chain.doFilter(request, response);
                } finally {
                    if (((HttpServletRequest) request).getRequestURI().endsWith("endless")) {
                        left.countDown();
                    }
                }
            };
        }
    }

    private static RunningServer plain;

    @BeforeAll
    static void start() {
        plain = RunningServer.start(Shop.class, Successes.class, Local.class);
    }

    @AfterAll
    static void stop() {
        plain.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"entity", "annotation", "response", "view", "lambda"})
    void anErrorHandlerMayAnswerWith200(String way) {
        assertThat(plain.send("GET /ok/" + way).summary()).isEqualTo("200 " + way);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/fail/eof", "/api/fail/pipe", "/api/fail/midway", "/site/fail/eof", "/site/fail/pipe"})
    void aBackEndThatHangsUpIsLoggedOnce(String path, CapturedOutput output) {
        assertThat(plain.send("GET " + path).status()).isEqualTo(path.endsWith("midway") ? 200 : 500);
        // The answer may arrive before the line is written.
        await().untilAsserted(() -> assertThat(output.getOut())
                .containsOnlyOnce("GET " + path + " failed")
                .contains("from the back end"));
    }

    @Test
    void aStatusOutranksACauseThatLooksLikeADisconnect() {
        assertThat(plain.send("GET /api/fail/gateway").summary())
                .startsWith("502")
                .contains("No stock");
    }

    @Test
    void aClientThatLeavesIsNotLogged(CapturedOutput output) throws Exception {
        try (Socket client =
                new Socket(InetAddress.getLoopbackAddress(), plain.wire().port())) {
            client.getOutputStream().write("GET /api/endless HTTP/1.0\r\n\r\n".getBytes(UTF_8));
            assertThat(client.getInputStream().read()).isEqualTo('H');
        }
        assertThat(plain.context().getBean(Local.class).left.await(30, TimeUnit.SECONDS))
                .isTrue();
        assertThat(output.getOut()).doesNotContain("/api/endless");
    }

    @ParameterizedTest
    @CsvSource({"/api/fail/other,", "/site/fail/other,", "/site/fail/gone,", "/api/fail/private,private"})
    void aFailureIsNotCacheable(String path, String cacheControl) {
        Wire.Reply reply = plain.send("GET " + path);
        // Jetty forbids caching of every error page by itself.
        assertThat(reply.header("Cache-Control")).isIn(cacheControl, "must-revalidate, no-cache, no-store");
        assertThat(reply.header("CDN-Cache-Control")).isNull();
        assertThat(reply.header("Expires")).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "/api/fail/gone,de,Weg",
        "/api/fail/gone,fr,Parti",
        "/api/fail/gone,it,order.gone",
        "/api/fail/annotated,de,Weg",
        "/api/number,de,n fehlt",
        "/api/none,de,Nothing was found at this address."
    })
    void theDetailIsTranslatedAsSpringWould(String path, String language, String detail) {
        assertThat(plain.send("GET " + path, "Accept-Language: " + language).body())
                .contains("\"detail\":\"" + detail + "\"")
                .doesNotContain("problemDetail.");
    }

    @Test
    void aPlainBeansExceptionHandlerGivesTheBody() {
        assertThat(plain.send("GET /local").summary()).isEqualTo("409 taken");
    }
}
