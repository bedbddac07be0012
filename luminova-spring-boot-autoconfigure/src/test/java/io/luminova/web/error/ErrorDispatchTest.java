package io.luminova.web.error;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.testing.RunningServer;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration;
import org.springframework.boot.web.servlet.support.ErrorPageFilter;
import org.springframework.boot.web.servlet.support.SpringBootServletInitializer;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;

/** The same application embedded, and as a WAR in a Tomcat, where Boot's {@link ErrorPageFilter} forwards errors. */
@DisabledIfSystemProperty(named = "expected.server", matches = "jetty")
class ErrorDispatchTest {
    @TestApplication
    @EnableWebSecurity
    @ImportAutoConfiguration(SecurityFilterAutoConfiguration.class)
    @Controller
    static class App {
        @Bean
        static SecurityFilterChain security(HttpSecurity http) {
            return http.csrf(AbstractHttpConfigurer::disable)
                    .authorizeHttpRequests(rules -> rules.requestMatchers("/*/denied")
                            .denyAll()
                            .requestMatchers(request -> request.getHeader("Strict") != null
                                    && request.getRequestURI().endsWith("/error"))
                            .denyAll()
                            .anyRequest()
                            .permitAll())
                    .build();
        }

        @Bean
        static Filter failing() {
            return (request, response, chain) -> {
                String path = ((HttpServletRequest) request).getRequestURI();
                if (path.endsWith("/limited")) {
                    ((HttpServletResponse) response).sendError(429);
                } else if (path.endsWith("/broken")) {
                    throw new IllegalStateException("in a filter");
                } else {
                    chain.doFilter(request, response);
                }
            };
        }

        @Route(middleware = Middleware.BEFORE, except = "/*/open/(:root)")
        boolean catchAll() {
            return false;
        }

        @GetRoute("/shop/open/sent")
        void sent(HttpServletResponse response) throws IOException {
            response.sendError(410);
        }

        @GetRoute("/shop/open/forwarded")
        void forwarded() {
            throw new ArithmeticException();
        }

        @ExceptionHandler(ArithmeticException.class)
        String toGuardedPage() {
            return "forward:/shop/secret";
        }

        @GetRoute("/shop/secret")
        @ResponseBody
        String secret() {
            return "secret";
        }

        @Route(value = "/shop/(:root)", error = true)
        @ResponseBody
        String scope(RouteError error) {
            return "scope " + error.method() + " " + error.path();
        }
    }

    /** Apart from the test, which must load where there is no Tomcat. */
    static final class War extends SpringBootServletInitializer implements AutoCloseable {
        private final Tomcat tomcat = new Tomcat();

        Wire deploy(Path folder) throws Exception {
            tomcat.setBaseDir(folder.toString());
            tomcat.setPort(0);
            tomcat.getConnector().setProperty("address", "127.0.0.1");
            tomcat.addContext("/app", folder.toString())
                    .addServletContainerInitializer((types, context) -> onStartup(context), null);
            tomcat.start();
            return new Wire(tomcat.getConnector().getLocalPort());
        }

        @Override
        protected SpringApplicationBuilder configure(SpringApplicationBuilder application) {
            return application.sources(App.class);
        }

        @Override
        protected void deregisterJdbcDrivers(ServletContext context) {
            // They belong to the other tests of this JVM.
        }

        @Override
        public void close() throws IOException {
            try {
                tomcat.stop();
                tomcat.destroy();
            } catch (Exception e) {
                throw new IOException(e);
            }
        }
    }

    @Test
    void aWarAnswersAsTheEmbeddedServerDoes(@TempDir Path folder) throws Exception {
        List<String> expected = List.of(
                "403 scope POST /shop/denied",
                "403 scope GET /shop/denied",
                "429 scope DELETE /shop/limited",
                "500 scope GET /shop/broken",
                "410 scope GET /shop/open/sent",
                "403 scope GET /shop/secret",
                "404",
                "429");
        try (RunningServer embedded =
                RunningServer.start(RunningServer.application(App.class), "server.servlet.context-path=/app")) {
            assertThat(answers(embedded.wire())).isEqualTo(expected);
        }
        try (War war = new War()) {
            assertThat(answers(war.deploy(folder))).isEqualTo(expected);
        }
    }

    private static List<String> answers(Wire wire) {
        return List.of(
                wire.send("POST /app/shop/denied").summary(),
                wire.send("GET /app/shop/denied", "Strict: yes").summary(),
                wire.send("DELETE /app/shop/limited").summary(),
                wire.send("GET /app/shop/broken").summary(),
                wire.send("GET /app/shop/open/sent").summary(),
                wire.send("GET /app/shop/open/forwarded").summary(),
                String.valueOf(wire.send("GET /app/other/open/missing").status()),
                String.valueOf(wire.send("GET /app/other/limited").status()));
    }

    @RestController
    static class Limited {
        @Bean
        static Filter limiter() {
            return (request, response, chain) -> ((HttpServletResponse) response).sendError(429);
        }

        @Route(value = "/api/(:root)", error = true)
        Map<String, Integer> failed(RouteError error) {
            return Map.of("status", error.status());
        }
    }

    @Test
    void aBrowserGetsTheHandlersJsonThoughBootsPageProducesHtml() {
        try (RunningServer limited = RunningServer.start(Limited.class)) {
            assertThat(limited.send("GET /api/x", "Accept: text/html,*/*;q=0.8").summary())
                    .isEqualTo("429 {\"status\":429}");
            assertThat(limited.send("GET /api/x", "Accept: text/html").summary())
                    .isEqualTo("429 {\"status\":429}");
        }
    }
}
