package io.luminova.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.routing.Routes;
import io.luminova.testing.RunningServer;
import io.luminova.testing.UnsecuredAutoConfiguration;
import io.luminova.testing.Wire;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.filter.ForwardedHeaderFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.pattern.PathPatternParser;

/** What else may serve a guarded path, and other spellings of it. */
@ExtendWith(OutputCaptureExtension.class)
class GuardReachTest {
    private static final String KEY = "Key: yes";

    static class Guards {
        @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE, except = "/admin/login")
        @Route(value = "/second/closed/(:root)", middleware = Middleware.BEFORE)
        boolean admin(@RequestHeader Optional<String> key) {
            return key.isPresent();
        }

        @Route(error = true)
        String failed(RouteError error) {
            return "scope";
        }
    }

    static class Everyone {
        @Route(middleware = Middleware.BEFORE)
        void admit(HttpServletResponse response) {
            response.addHeader("X-Guard", "ran");
        }

        @Route("/(:string)")
        String page(String name) {
            return "first " + name;
        }
    }

    static class Nobody {
        @Route(middleware = Middleware.BEFORE)
        boolean refuse() {
            return false;
        }
    }

    @UnsecuredAutoConfiguration
    static class WithActuator {}

    @ParameterizedTest
    @ValueSource(strings = {"/admin/actuator", "/admin", "/admin/a/b"})
    void onlyAPatternWithNoLiteralFirstSegmentSparesActuator(String base) {
        try (RunningServer server = RunningServer.start(
                new SpringApplicationBuilder(WithActuator.class, Guards.class, Nobody.class),
                "management.endpoints.web.base-path=" + base,
                "management.health.diskspace.enabled=false")) {
            assertThat(server.send("GET " + base + "/health").status()).isEqualTo(403);
            assertThat(server.send("GET " + base + "/health", KEY).status()).isEqualTo(200);
        }
    }

    @EnableWebMvc
    @RestController
    static class SecondApplication {
        @GetMapping({"/{name}", "/admin/{name}", "/closed/{name}", "/own/{name}"})
        String page(@PathVariable String name) {
            return "second " + name;
        }

        @Route(value = "/own/(:int)", middleware = Middleware.BEFORE)
        boolean own(int id) {
            return id > 0;
        }
    }

    static class SecondDispatcher {
        @Bean
        ServletRegistrationBean<DispatcherServlet> second() {
            AnnotationConfigWebApplicationContext child = new AnnotationConfigWebApplicationContext();
            child.register(SecondApplication.class);
            ServletRegistrationBean<DispatcherServlet> servlet =
                    new ServletRegistrationBean<>(new DispatcherServlet(child), "/second/*");
            servlet.setName("second");
            return servlet;
        }
    }

    @Test
    void aSecondDispatcherKeepsItsControllersAndGetsTheGuards() {
        try (RunningServer server = RunningServer.start(SecondDispatcher.class, Everyone.class, Guards.class)) {
            assertThat(server.send("GET /a").summary()).isEqualTo("200 first a");
            Wire.Reply reply = server.send("GET /second/a");
            assertThat(reply.summary()).isEqualTo("200 second a");
            assertThat(reply.headers().get("X-Guard")).containsExactly("ran");
            for (String path : List.of("/second/admin/a", "/second/closed/a")) {
                assertThat(server.send("GET " + path).summary()).isEqualTo("403 scope");
                assertThat(server.send("GET " + path, KEY).summary()).isEqualTo("200 second a");
            }
            assertThat(server.send("GET /second/own/0").status()).isEqualTo(403);
            assertThat(server.send("GET /second/own/1").summary()).isEqualTo("200 second 1");
        }
    }

    @Test
    void aSecondDispatchersGuardRunsWhereTheRootDeclaresNothing() {
        try (RunningServer server = RunningServer.start(SecondDispatcher.class)) {
            assertThat(server.send("GET /second/own/0").status()).isEqualTo(403);
        }
    }

    static class PlainServlet {
        @Bean
        ServletRegistrationBean<HttpServlet> export() {
            HttpServlet servlet = new HttpServlet() {
                @Override
                protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
                    response.getOutputStream().print("exported");
                }
            };
            return new ServletRegistrationBean<>(servlet, "/admin/export/*", "/console/*");
        }
    }

    @Test
    void anotherServletIsGuardedByPatternsThatNameItAndACatchAllSaysSo(CapturedOutput output) {
        try (RunningServer server = RunningServer.start(PlainServlet.class, Guards.class, Nobody.class)) {
            for (String path :
                    List.of("/admin/export", "/%61dmin/export/a", "/console/../admin/export", "/admin;a/export")) {
                assertThat(server.send("GET " + path).summary()).as(path).isEqualTo("403 scope");
            }
            assertThat(server.send("GET /admin/export", KEY).summary()).isEqualTo("200 exported");
            assertThat(server.send("GET /console").summary()).isEqualTo("200 exported");
            assertThat(output).contains("at /console/*").doesNotContain("at /admin/export");
        }
    }

    @RestController
    static class AnyCase implements WebMvcConfigurer {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            PathPatternParser parser = new PathPatternParser();
            parser.setCaseSensitive(false);
            paths.setPatternParser(parser);
        }

        @GetMapping({"/admin/{name}", "/myFiles/{name}"})
        String page(@PathVariable String name) {
            return name;
        }

        @Route(value = "/myFiles/(:string)", middleware = Middleware.BEFORE)
        boolean owner(String name) {
            return name.equals("Ann");
        }
    }

    @Test
    void whereSpringIgnoresCaseSoDoGuards() {
        try (RunningServer server = RunningServer.start(AnyCase.class, Guards.class)) {
            assertThat(server.send("GET /ADMIN/users").status()).isEqualTo(403);
            assertThat(server.send("GET /Admin/users", KEY).summary()).isEqualTo("200 users");
            assertThat(server.send("GET /admin/login").summary()).isEqualTo("200 login");
            assertThat(server.send("GET /MYFILES/Bob").status()).isEqualTo(403);
            assertThat(server.send("GET /MYFILES/Ann").summary()).isEqualTo("200 Ann");
        }
    }

    static class OwnChecks implements WebMvcConfigurer {
        @Route("/(:any)")
        @PageCache
        String page(String path) {
            return "page " + path;
        }

        @Route(value = "/named", name = "named")
        String link(Routes routes) {
            return routes.url("named");
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                        @Override
                        public boolean preHandle(
                                HttpServletRequest request, HttpServletResponse response, Object handler) {
                            response.setStatus(401);
                            return false;
                        }
                    })
                    .addPathPatterns("/reports", "/users/*/salary", "/below/**");
        }

        @Bean
        FilterRegistrationBean<Filter> refusing() {
            FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>(
                    (request, response, chain) -> ((HttpServletResponse) response).setStatus(401));
            filter.addUrlPatterns("/export", "*.csv", "/under/*");
            return filter;
        }
    }

    @Test
    void noOtherSpellingOfARouteGetsPastAnInterceptorOrFilter() {
        try (RunningServer server = RunningServer.start(
                RunningServer.application(OwnChecks.class),
                "luminova.page-cache.enabled=true",
                "luminova.page-cache.statics=html")) {
            for (String path : List.of("/reports", "/users/7/salary", "/export", "/%65xport", "/a/b.csv")) {
                assertThat(server.send("GET " + path).status()).as(path).isEqualTo(401);
                for (String ending : List.of("/", "/;a")) {
                    Wire.Reply reply = server.send("GET " + path + ending + "?q=1");
                    assertThat(reply.summary() + " " + reply.header("Location")).isEqualTo("308 " + path + "?q=1");
                }
            }
            assertThat(server.send("GET /export.html").header("Location")).isEqualTo("/export");
            for (String path : List.of("/reports.html", "/below/a/", "/under/a/")) {
                assertThat(server.send("GET " + path).status()).as(path).isEqualTo(401);
            }
            assertThat(server.send("GET /open/").summary()).isEqualTo("200 page open");
            assertThat(server.send("GET /open.html").summary()).isEqualTo("200 page open");
        }
    }

    static class BehindAProxy {
        @Bean
        @SuppressWarnings({"deprecation", "removal"})
        ForwardedHeaderFilter forwarded() {
            return new ForwardedHeaderFilter();
        }
    }

    @Test
    void aProxysPrefixNeverLeadsToAnotherSite() {
        try (RunningServer server = RunningServer.start(
                RunningServer.application(OwnChecks.class, BehindAProxy.class),
                "luminova.routing.trailing-slash=redirect")) {
            Map.of(
                            "/\t/other.example",
                            "/%09/other.example",
                            "//other.example",
                            "/other.example",
                            "/\\other.example",
                            "/%5Cother.example",
                            "/shop",
                            "/shop")
                    .forEach((prefix, safe) -> {
                        assertThat(server.send("GET /a/", "X-Forwarded-Prefix: " + prefix)
                                        .header("Location"))
                                .isEqualTo(safe + "/a");
                        assertThat(server.send("GET /named", "X-Forwarded-Prefix: " + prefix)
                                        .body())
                                .isEqualTo(safe + "/named");
                    });
        }
    }
}
