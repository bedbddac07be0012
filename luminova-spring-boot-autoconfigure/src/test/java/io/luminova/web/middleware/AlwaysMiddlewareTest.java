package io.luminova.web.middleware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Guard;
import io.luminova.routing.Guarded;
import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.testing.RunningServer;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.View;

class AlwaysMiddlewareTest {

    private static final ThreadLocal<String> TENANT = new ThreadLocal<>();
    private static final List<String> steps = new CopyOnWriteArrayList<>();

    private static RunningServer server;

    @Controller
    static class Pages {
        @Route(value = "/(:root)", middleware = Middleware.BEFORE)
        @Route(value = "/servlet/(:root)", middleware = Middleware.BEFORE)
        boolean enter(@RequestParam Optional<String> refuse) {
            TENANT.set("acme");
            return refuse.isEmpty();
        }

        @Route(middleware = Middleware.ALWAYS)
        void leave(Exception failure, HttpServletResponse response) throws IOException {
            steps.add("left " + TENANT.get()
                    + (failure == null ? "" : " " + failure.getClass().getSimpleName()));
            TENANT.remove();
            response.setStatus(418);
            response.getWriter().write("changed");
        }

        @Route(value = "/t/broken", middleware = Middleware.ALWAYS)
        void broken() {
            throw new IllegalStateException("in the clean-up");
        }

        @Route(value = "/t/(:root)", error = true)
        @ResponseBody
        String error(RouteError error) {
            steps.add("scope " + TENANT.get());
            return "scope";
        }

        @ExceptionHandler(ArithmeticException.class)
        View advice() {
            return view();
        }

        @GetRoute("/t/view")
        View view() {
            return (model, request, response) -> steps.add("view " + TENANT.get());
        }

        @GetMapping({"/t/spring", "/t/broken"})
        @ResponseBody
        void spring() {}

        @GetRoute("/t/fails")
        void fails() {
            throw new IllegalStateException("in the handler");
        }

        @GetRoute("/t/advised")
        void advised() {
            throw new ArithmeticException();
        }

        @GetRoute("/t/forward")
        String forward() {
            return "forward:/t/view";
        }

        @GetRoute("/t/async")
        @ResponseBody
        Callable<String> async() {
            return () -> "later";
        }

        @GetRoute("/t/cached")
        @ResponseBody
        @PageCache
        String cached() {
            steps.add("rendered");
            return "page";
        }

        @GetRoute("/t/named")
        @Guarded("never")
        void named() {}

        @Guard("never")
        boolean never() {
            return false;
        }

        record Lease(String id) {}

        @Guard("lease")
        Lease lease() {
            return new Lease("7");
        }

        @GetRoute("/t/leased")
        @Guarded("lease")
        @ResponseBody
        void leased() {}

        @Route(value = "/t/leased", middleware = Middleware.ALWAYS)
        void giveBack(Lease lease) {
            steps.add("gave back " + lease);
        }

        @Bean
        RouteConfigurer inCode() {
            return router -> router.always("GET", "/t/fails", (request, failure) -> steps.add(failure.getMessage()));
        }

        @Bean
        ServletRegistrationBean<HttpServlet> servlet() {
            return new ServletRegistrationBean<>(
                    new HttpServlet() {
                        @Override
                        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
                            steps.add("servlet " + TENANT.get());
                        }
                    },
                    "/servlet/*");
        }
    }

    @BeforeAll
    static void start() {
        server = RunningServer.start(RunningServer.application(Pages.class), "luminova.page-cache.enabled=true");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void forget() {
        steps.clear();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /t/view        | 200       | view acme, left acme
            /t/spring      | 200       | left acme
            /t/broken      | 200       | left acme
            /t/forward     | 200       | view acme, left acme
            /t/async       | 200 later | left acme
            /t/view?refuse | 403 scope | scope acme, left acme RoutingException
            /t/named       | 403 scope | scope acme, left acme RoutingException
            /t/fails       | 500 scope | scope acme, in the handler, left acme IllegalStateException
            /t/advised     | 200       | view acme, left acme ArithmeticException
            /t/leased      | 200       | gave back Lease[id=7], left acme
            /t/leased?refuse&id=8 | 403 scope | scope acme, gave back null, left acme RoutingException
            /t/missing     | 404 scope | scope acme, left acme NoResourceFoundException
            /servlet/a     | 200       | servlet acme, left acme
            """)
    void itRunsOnceOnTheGuardsThreadAndChangesNoAnswer(String address, String answer, String expected) {
        assertThat(server.send("GET " + address).summary()).isEqualTo(answer);
        await().untilAsserted(() -> assertThat(String.join(", ", steps)).isEqualTo(expected));
    }

    @Test
    void itRunsAfterARefusalInFrontOfAnotherServlet() {
        assertThat(server.send("GET /servlet/a?refuse").status()).isEqualTo(403);
        await().untilAsserted(() -> assertThat(steps).containsExactly("left acme RoutingException"));
    }

    @Test
    void itRunsAfterACacheHit() {
        server.send("GET /t/cached");
        server.send("GET /t/cached");

        await().untilAsserted(() -> assertThat(steps).containsExactly("rendered", "left acme", "left acme"));
    }
}
