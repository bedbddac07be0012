package io.luminova.web.middleware;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.util.DigestUtils;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;

/** A form whose stream a guard has read, against the same form as the server parses it. */
@SpringBootTest(
        classes = SharedBodyRequestTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.tomcat.max-http-form-post-size=20KB", "server.jetty.max-http-form-post-size=20KB"})
class SharedBodyRequestTest {
    @LocalServerPort
    int port;

    @TestApplication
    @RestController
    static class App implements WebMvcConfigurer {
        @Autowired
        HttpServletRequest injected;

        @Bean
        static LocaleResolver localeResolver() {
            return new CookieLocaleResolver();
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new LocaleChangeInterceptor());
            registry.addInterceptor(new HandlerInterceptor() {
                @Override
                public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                    response.setHeader("X-Intercepted", request.getParameter("b"));
                    return true;
                }
            });
        }

        @Route(value = "/read/(:root)", middleware = Middleware.BEFORE)
        void sign(InputStream body, HttpServletResponse response) throws IOException {
            response.setHeader("X-Digest", DigestUtils.md5DigestAsHex(body));
        }

        @PostRoute({"/read/form", "/unread/form"})
        String form(@RequestParam MultiValueMap<String, String> fields) {
            return new TreeMap<>(fields) + " " + injected.getParameter("b");
        }

        @PostRoute({"/read/forward", "/unread/forward"})
        ModelAndView forward() {
            return new ModelAndView("forward:/unread/form?c=3");
        }

        @PostMapping(value = "/cart", params = "remove")
        void unrelated() {}

        @PostMapping("/read/hook/{provider}")
        void hook() {}

        @Route(error = true)
        String error(RouteError error) {
            return "refused";
        }
    }

    static Stream<Arguments> forms() {
        String many = IntStream.range(0, 1100).mapToObj(i -> "f" + i).collect(Collectors.joining("&"));
        return Stream.of(
                Arguments.of("a=%c3%a9%20+1&b=%32&a&flag", 200),
                Arguments.of("", 200),
                Arguments.of("a=%zz", 400),
                Arguments.of("a=%E9", 400),
                Arguments.of(many, 400),
                Arguments.of("a=" + "x".repeat(21_000), 413));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("forms")
    void theGuardGetsTheExactBytesAndAllOthersTheServersFieldsAndLimits(String form, int status) {
        for (String path : List.of("/form?a=0", "/forward?a=0", "/form?locale=de")) {
            Wire.Reply server = post("/unread" + path, form);
            Wire.Reply read = post("/read" + path, form);

            assertThat(read.status()).isEqualTo(status);
            assertThat(read.summary()).isEqualTo(server.summary());
            assertThat(read.header("X-Intercepted")).isEqualTo(server.header("X-Intercepted"));
            assertThat(read.header("X-Digest")).isEqualTo(DigestUtils.md5DigestAsHex(form.getBytes(UTF_8)));
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aGuardThatGetsARebuiltFormIsReportedOnce(CapturedOutput log) {
        post("/read/form", "a=%7e");
        post("/read/hook/a", "a=%7e");
        post("/read/hook/b", "a=%7e");

        assertThat(log.getAll())
                .containsOnlyOnce("has read a form that was rebuilt")
                .contains("A guard of POST /read/hook/{provider}");
    }

    private Wire.Reply post(String path, String form) {
        return new Wire(port).sendBody("POST " + path, form, "Content-Type: application/x-www-form-urlencoded");
    }
}
