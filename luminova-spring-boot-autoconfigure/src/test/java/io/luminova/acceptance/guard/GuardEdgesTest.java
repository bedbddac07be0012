package io.luminova.acceptance.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Status;
import io.luminova.routing.Verb;
import io.luminova.testing.ServedTwice;
import io.luminova.testing.TestApplication;
import io.luminova.testing.TextView;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.function.ServerResponse;

/** The less usual things that middleware does with its request and response. */
@SpringBootTest(
        classes = GuardEdgesTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {ServedTwice.CONTEXT_PATH, ServedTwice.SERVLET_PATH})
class GuardEdgesTest extends ServedTwice {
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

    @TestApplication
    @RestController
    static class App {
        @Bean
        View login() {
            return new TextView("log in");
        }

        @Bean
        static RouteConfigurer code() {
            return router -> {
                router.middleware(
                        "GET", "/view", request -> ServerResponse.status(401).render("login"));
                router.after("GET", "/after/(:string)", (request, response) -> response.setHeader("X-Later", "ran"));
            };
        }

        @Route("/view")
        @Route("/answer/(:string)")
        @Route("/after/(:string)")
        @Route("/pair/(:root)")
        String secret() {
            return "secret";
        }

        @Route(value = "/answer/(:string)", middleware = Middleware.BEFORE)
        boolean answerAndSayYes(String how, HttpServletResponse response) throws IOException {
            switch (how) {
                case "error" -> response.sendError(402, "pay");
                case "redirect" -> response.sendRedirect("/elsewhere", true);
                case "byte" -> response.getOutputStream().write('x');
                case "close" -> response.getOutputStream().close();
                case "char" -> response.getWriter().write('x');
                case "chars" -> response.getWriter().write(new char[] {'x'});
                case "flush" -> response.getOutputStream().flush();
                default -> response.setHeader("X-Ready", String.valueOf(response.getOutputStream() != null));
            }
            return true;
        }

        @Route(value = "/after/(:string)", middleware = Middleware.AFTER, order = -1)
        Status verdict(String verdict) {
            return Status.valueOf(verdict);
        }

        @Route(value = "/pair/{a}/{b}/x", middleware = Middleware.BEFORE)
        @Route(value = "/pair/x/{b}/{a}", middleware = Middleware.BEFORE)
        @Route(value = "/pair/{a}/{b}/{c:[x]}/z", middleware = Middleware.BEFORE)
        @Route(value = "/pair/{a}/{b}/{c:x|y}/z", middleware = Middleware.BEFORE)
        void byPosition(String first, String second, HttpServletResponse response) {
            response.addHeader("X-Seen", first + second);
        }

        @Route(value = "/form", methods = Verb.POST, middleware = Middleware.BEFORE)
        void read(HttpServletRequest request) throws IOException {
            request.getInputStream().readAllBytes();
        }

        @Route(value = "/form", methods = Verb.POST)
        String form(HttpServletRequest request) throws IOException {
            List<String> names = Collections.list(request.getParameterNames());
            return names + " " + request.getParameter("a") + " " + request.getParameter("none") + " "
                    + request.getInputStream().readAllBytes().length + " "
                    + request.getInputStream().isFinished();
        }
    }

    @ParameterizedTest
    @CsvSource({"error,402", "redirect,302", "byte,200", "close,200", "char,200", "chars,200", "flush,200"})
    void aGuardThatHasAnsweredStopsTheRequestThoughItSaysYes(String how, int status) {
        var reply = real("GET /answer/" + how);
        assertThat(reply.status()).isEqualTo(status);
        assertThat(reply.body()).doesNotContain("secret");
    }

    @Test
    void takingTheStreamIsNoAnswer() throws Exception {
        expect("GET /answer/nothing", "200 secret");
    }

    @Test
    void aGuardCanAnswerWithAView() throws Exception {
        expect("GET /view", "401 log in");
    }

    @ParameterizedTest
    @CsvSource({"SUCCESS,ran", "ERROR,", "SILENCE,"})
    void afterMiddlewareCanSkipTheRest(String verdict, String later) throws Exception {
        assertThat(expect("GET /after/" + verdict, "200 secret").header("X-Later"))
                .isEqualTo(later);
    }

    @Test
    void oneGuardRunsOnceForEachListOfArguments() throws Exception {
        assertThat(expect("GET /pair/x/y/x", "200 secret").headers().get("X-Seen"))
                .containsExactlyInAnyOrder("xy", "yx");
        assertThat(expect("GET /pair/p/q/x/z", "200 secret").headers().get("X-Seen"))
                .containsExactly("pq");
    }

    @Test
    void aFormThatAGuardHasReadKeepsItsFields() {
        assertThat(realWithBody("POST /form?q=1", "a=%41&flag", FORM).summary())
                .isEqualTo("200 [q, a, flag] A null 10 true");
        assertThat(realWithBody("POST /form", "a=%zz", FORM).status()).isEqualTo(400);
    }

    @TestApplication
    static class Mistaken {
        @Route(middleware = Middleware.BEFORE)
        String before() {
            return "no";
        }

        @Route(middleware = Middleware.AFTER)
        int after() {
            return 0;
        }
    }

    @Test
    void aResultThatIsNoVerdictStopsTheStart() {
        new WebApplicationContextRunner()
                .withUserConfiguration(Mistaken.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContainingAll(
                                "returns String, which means nothing", "returns int, which means nothing"));
    }
}
