package io.luminova.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import jakarta.servlet.http.HttpServlet;
import jakarta.websocket.server.ServerEndpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

@ExtendWith(OutputCaptureExtension.class)
class GuardFitTest {
    @RestController
    static class Gaps {
        @Route(value = "/owners/(:int)/edit", middleware = Middleware.BEFORE)
        @Route(value = "/pets/(:int)/(:root)", middleware = Middleware.BEFORE)
        @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE)
        @Route(value = "/invoices/(:root)", middleware = Middleware.BEFORE)
        boolean guard() {
            return false;
        }

        @GetRoute("/owners/{id}/edit")
        long owner(long id) {
            return id;
        }

        @GetMapping("/pets/{id}/visits")
        void pet() {}

        @GetRoute({"/admin/users", "/people"})
        void users() {}

        @GetMapping({"/admin/log", "/log"})
        void log() {}

        @GetRoute("/invoice/list")
        void invoices() {}

        @Route(value = "/fn/orders/(:int)", middleware = Middleware.BEFORE)
        @Route(value = "/room/(:int)", middleware = Middleware.BEFORE)
        void numbers() {}

        @Bean
        static RouterFunction<ServerResponse> functions() {
            return RouterFunctions.route()
                    .path(
                            "/fn",
                            fn -> fn.GET(
                                    "/orders/{id}",
                                    request -> ServerResponse.ok().build()))
                    .build();
        }
    }

    @ServerEndpoint("/room/{id}")
    static class Room {}

    @RestController
    @Prefix("/pre")
    static class Limited {
        @GetRoute("/{*path}")
        void everything() {}
    }

    @RestController
    static class Fitting {
        @Route(value = "/owners/(:int)/edit", middleware = Middleware.BEFORE)
        @Route(value = "/pets/{id:[0-9]+}", middleware = Middleware.BEFORE)
        @Route(value = "/reports/(secret|internal)", middleware = Middleware.BEFORE)
        @Route(value = "/posts/new", middleware = Middleware.BEFORE)
        @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE, except = "/admin/login")
        @Route(value = "/welcome/(:root)", middleware = Middleware.BEFORE)
        @Route(value = "/console/(:root)", middleware = Middleware.BEFORE)
        void guard() {}

        @Route(value = "/api/(:root)", middleware = Middleware.BEFORE)
        void token() {}

        @Route(value = "/fn/(:root)", middleware = Middleware.BEFORE)
        void function() {}

        @Bean
        static RouterFunction<ServerResponse> functions() {
            return RouterFunctions.route()
                    .GET("/fn/{id}", request -> ServerResponse.ok().build())
                    .build();
        }

        @Route(middleware = Middleware.BEFORE)
        void everywhere() {}

        @GetRoute("/owners/(:int)/edit")
        void owner() {}

        @GetMapping("/pets/{id:\\d+}")
        void pet() {}

        @GetRoute({"/reports/{name}", "/posts/{slug}"})
        void text() {}

        @GetRoute({"/admin/users", "/api/users"})
        void users() {}

        @GetRoute({"/admin/login", "/login"})
        void login() {}

        @Bean
        static ServletRegistrationBean<HttpServlet> console() {
            return new ServletRegistrationBean<>(new HttpServlet() {}, "/console/*");
        }
    }

    @Test
    void aWarningNamesTheGuardAndWhatItMisses(CapturedOutput log) {
        try (RunningServer server = RunningServer.start(Gaps.class, Room.class, Limited.class)) {
            assertThat(server.send("GET /owners/+11/edit").summary()).isEqualTo("200 11");
        }
        String type = Gaps.class.getName();
        assertThat(log.getAll())
                .contains(
                        type + "#guard, \"ANY /owners/(:int)/edit\"",
                        "narrower than " + type + "#owner on \"/owners/{id}/edit\"",
                        "narrower than " + type + "#pet on",
                        "narrower than a RouterFunction on \"/fn/orders/",
                        "narrower than a @ServerEndpoint on \"/room/",
                        "#users on \"/admin/users\", and not its alias \"/people\"",
                        "#log on \"/admin/log\", and not its alias \"/log\"",
                        "fits no route, controller, servlet or static file. The nearest is " + type + "#invoices");
    }

    @Test
    void guardsThatFitGetNoWarning(CapturedOutput log) {
        RunningServer.start(
                        RunningServer.application(Fitting.class),
                        "spring.web.resources.static-locations=file:src/test/resources/")
                .close();

        assertThat(log.getAll()).doesNotContain("This guard");
    }
}
