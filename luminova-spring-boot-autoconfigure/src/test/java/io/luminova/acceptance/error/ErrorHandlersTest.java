package io.luminova.acceptance.error;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Handler;
import io.luminova.routing.OnError;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.routing.Routes;
import io.luminova.routing.Status;
import io.luminova.routing.Verb;
import io.luminova.testing.ServedTwice;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire;
import io.luminova.validation.Rules;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

@SpringBootTest(
        classes = ErrorHandlersTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            ServedTwice.CONTEXT_PATH,
            ServedTwice.SERVLET_PATH,
            "spring.mvc.problemdetails.enabled=true",
            "luminova.contexts.site.on-error=page"
        })
class ErrorHandlersTest extends ServedTwice {
    @TestApplication
    @Import({Scoped.class, Spring.class, Advised.class, CatchAll.class})
    static class App {
        @Bean
        Filter filter() {
            return (request, response, chain) -> {
                String uri = ((HttpServletRequest) request).getRequestURI();
                if (uri.endsWith("/sent")) {
                    ((HttpServletResponse) response).setHeader("WWW-Authenticate", "Basic");
                    ((HttpServletResponse) response).sendError(401);
                } else if (uri.endsWith("/thrown")) {
                    throw new IllegalStateException("hidden");
                } else {
                    chain.doFilter(request, response);
                }
            };
        }
    }

    record Post(
            @Rules(value = "required", messages = "required=Title, please.")
            String title) {}

    static class Errors {
        static String all(RouteError error) {
            return error.method() + " " + error.path() + " "
                    + error.violations().size();
        }
    }

    @OnError(context = "all", handler = @Handler(type = Errors.class, method = "all"))
    @OnError(context = "all", pattern = "/blind/(:root)", handler = @Handler(method = "blind"))
    static class Scoped {
        Map<String, String> blind() {
            return Map.of("by", "blind");
        }

        @Route(value = "/all/(:root)", error = true)
        Status passes() {
            return Status.ERROR;
        }

        @Route(value = "/all/broken", error = true)
        void broken() {
            throw new IllegalStateException("in the handler");
        }

        @Route(
                value = "/all/boom",
                aliases = {"/all/blind/boom", "/api/boom", "/site/boom"})
        void boom(HttpServletResponse response) throws IOException {
            response.getWriter().write("half");
            throw new IllegalStateException("hidden");
        }

        @Route("/all/later")
        CompletableFuture<String> later() {
            return CompletableFuture.failedFuture(new ResponseStatusException(HttpStatus.CONFLICT));
        }

        @Route("/all/trigger")
        void trigger(Routes routes) {
            routes.triggerError(410);
        }

        @Route("/all/status")
        Status status() {
            return Status.ERROR;
        }

        @Route("/all/view")
        ModelAndView view() {
            return new ModelAndView("no-such-view");
        }

        @Route(value = "/all/valid", aliases = "/valid")
        void valid(@Valid Post post) {}

        @Route(value = "/api/search", methods = Verb.ANY)
        void search(@RequestParam String q) {}

        @Route(value = "/api/posts", methods = Verb.POST)
        void create(@RequestBody Post post) {}
    }

    @RestController
    static class Spring {
        @GetMapping("/all/spring")
        void valid(@Valid Post post) {}
    }

    static class Advised {
        @Route("/all/advised/(:int)")
        void fail(int kind, Routes routes) {
            if (kind == 1) {
                routes.triggerError(404);
            }
            throw new IllegalStateException();
        }
    }

    @RestControllerAdvice(assignableTypes = Advised.class)
    @Order(-1)
    static class CatchAll {
        @ExceptionHandler(Exception.class)
        @ResponseStatus(HttpStatus.BAD_GATEWAY)
        String any() {
            return "advice";
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GET /all/nothing,404,0",
        "GET /all/view,404,0",
        "GET /all/trigger,410,0",
        "GET /all/status,404,0",
        "PUT /all/status,405,0",
        "GET /all/valid,422,1",
        "GET /all/spring,400,0",
        "GET /all/boom,500,0",
        "GET /all/later,409,0",
        "GET /all/blind/boom,500,0",
        "GET /all/advised/1,404,0"
    })
    void aHandlerWithRouteErrorGetsEveryError(String line, int status, int violations) throws Exception {
        expect(line, status + " " + line + " " + violations);
    }

    @Test
    void theApplicationsAdviceComesFirstForExceptions() throws Exception {
        expect("GET /all/advised/2", "502 advice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*/*", "image/png", "nonsense"})
    void theNarrowestScopeAnswersWhateverIsAccepted(String accept) throws Exception {
        expect("GET /all/blind/x", "404 {\"by\":\"blind\"}", "Accept: " + accept);
    }

    @Test
    void aHandlerThatThrowsGivesAPlain500() throws Exception {
        expect("GET /all/broken", "500 500 Internal Server Error");
    }

    @Test
    void errorsFromFiltersReachTheScopeOfTheOriginalPath() {
        Wire.Reply reply = real("POST /all/sent");
        assertThat(reply.summary() + " " + reply.header("WWW-Authenticate")).isEqualTo("401 POST /all/sent 0 Basic");
        assertThat(real("GET /all/thrown").summary()).isEqualTo("500 GET /all/thrown 0");
        assertThat(real("GET /elsewhere/sent").body()).contains("timestamp");
    }

    @Test
    void aQueryOrFormThatTheServerCannotReadIsTheClientsFault() {
        String form = "Content-Type: application/x-www-form-urlencoded";
        assertThat(real("GET /api/search?q=%ff").summary()).startsWith("400").contains("wrongly encoded");
        assertThat(realWithBody("POST /api/search", "q=%zz", form).summary())
                .startsWith("400")
                .contains("wrongly encoded");
        assertThat(realWithBody("PUT /api/search", "q=%zz", form).summary())
                .startsWith("400")
                .contains("cannot be read");
    }

    @Test
    void builtInHandlersHideMessagesAndEscape() {
        assertThat(real("GET /site/%3Cb%3E").body())
                .contains("404", "/site/&lt;b&gt;")
                .doesNotContain("<b>");
        for (String line : List.of("GET /site/boom", "GET /api/boom", "GET /api/thrown")) {
            assertThat(real(line).summary())
                    .startsWith("500")
                    .contains("could not complete")
                    .doesNotContain("hidden", "half");
        }
    }

    @Test
    void withNoScopeApiPathsAndValidationGetAProblem() throws Exception {
        assertThat(real("GET /api/nothing", "Accept: text/html").header("Content-Type"))
                .isEqualTo("application/problem+json");
        expect("GET /valid", """
                422 {"status":422,"title":"Unprocessable Content","detail":"Title, please.","instance":"/shop/app/valid",\
                "errors":[{"field":"title","rule":"required","message":"Title, please."}]}""");
    }
}
