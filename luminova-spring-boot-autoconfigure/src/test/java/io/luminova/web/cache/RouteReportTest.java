package io.luminova.web.cache;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.Wire.Reply;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** What the cache says of each request. */
@ExtendWith(OutputCaptureExtension.class)
class RouteReportTest {
    @RegisterExtension
    static final CachingServer server = new CachingServer(Site.class, "luminova.page-cache.max-page-size=1KB");

    @RestController
    @PageCache
    static class Site {
        @Bean
        static MeterRegistry meters() {
            return new SimpleMeterRegistry();
        }

        @Bean
        Filter accessLog() {
            return (request, response, chain) -> {
                HttpServletRequest http = (HttpServletRequest) request;
                request.setAttribute("line", http.getHeader("User-Agent") + " " + http.getHeader("X-Same"));
                chain.doFilter(request, response);
            };
        }

        @Route(
                value = "/page",
                methods = {Verb.GET, Verb.POST})
        String page(@RequestParam Map<String, String> headers, HttpServletResponse response) {
            headers.forEach(response::setHeader);
            return "page";
        }

        @Route("/how/(:string)")
        Object how(String how, HttpServletRequest request) {
            return switch (how) {
                case "failing" -> throw new IllegalStateException("on purpose");
                case "gone" -> ResponseEntity.status(410).build();
                case "large" -> "x".repeat(20_000);
                case "attribute" -> "" + request.getAttribute("line");
                case "later" -> (Callable<String>) () -> "later";
                case "failing-later" ->
                    (Callable<String>) () -> {
                        throw new IllegalStateException("on purpose");
                    };
                case "forward" -> new ModelAndView("forward:/plain");
                case "redirect" -> new ModelAndView("redirect:/plain");
                default -> throw new IllegalArgumentException(how);
            };
        }

        @Route("/stream")
        StreamingResponseBody stream() {
            return out -> out.write('a');
        }

        @Route("/counted/(:int)")
        String counted(int id) {
            return "counted " + id;
        }

        @Route("/cookies")
        String cookies() {
            return "cookies";
        }

        @Route("/flooded")
        String flooded() {
            return "flooded";
        }

        @Route("/agents")
        String agents() {
            return "agents";
        }

        @Route("/closed")
        String closed() {
            return "closed";
        }

        @Bean
        static Uncached uncached() {
            return new Uncached();
        }
    }

    static class Uncached {
        @Route("/plain")
        String plain() {
            return "plain";
        }

        @Route("/old")
        ModelAndView old() {
            return new ModelAndView("forward:/page");
        }

        @Route(value = "/closed", middleware = Middleware.BEFORE)
        boolean refuse() {
            return false;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        GET /page                         | X-Other: a                    | fwd=miss; stored
        GET /how/later                    | X-Other: a                    | fwd=miss; stored
        GET /page                         | Authorization: Bearer a       | fwd=bypass; detail=authorization
        GET /page                         | Cookie: _ga=1; token=a        | fwd=bypass; detail=cookie
        GET /page;jsessionid=a            | X-Other: a                    | fwd=bypass; detail=session
        GET /page                         | Range: bytes=0-1              | fwd=bypass; detail=request
        GET /old                          | X-Other: a                    | fwd=bypass; detail=forwarded
        POST /page                        | X-Other: a                    | fwd=method; detail=method
        HEAD /page                        | X-Other: a                    | fwd=miss; detail=request
        GET /page                         | Cache-Control: no-store       | fwd=miss; detail=request
        GET /page                         | Cache-Control: only-if-cached | detail=only-if-cached
        GET /page?Set-Cookie=a=b          | X-Other: a                    | fwd=miss; detail=set-cookie
        GET /page?Cache-Control=private   | X-Other: a                    | fwd=miss; detail=cache-control
        GET /page?Cache-Control=max-age=0 | X-Other: a                    | fwd=miss; detail=cache-control
        GET /page?Vary=*                  | X-Other: a                    | fwd=miss; detail=cache-control
        GET /how/failing                  | X-Other: a                    | fwd=miss; detail=status
        GET /how/failing-later            | X-Other: a                    | fwd=miss; detail=status
        GET /how/gone                     | X-Other: a                    | fwd=miss; detail=status
        GET /how/redirect                 | X-Other: a                    | fwd=miss; detail=status
        GET /how/forward                  | X-Other: a                    | fwd=miss; detail=dispatch
        GET /how/large                    | X-Other: a                    | fwd=miss; detail=size
        GET /how/attribute                | X-Other: a                    | fwd=miss; detail=attribute
        GET /stream                       | X-Other: a                    | fwd=miss; detail=stream
        """)
    void everyAnswerSaysWhatHappenedAndWhy(String line, String header, String status) {
        assertThat(server.send(line, header).headers().get("Cache-Status")).containsExactly("luminova; " + status);
    }

    @Test
    void aStrangerDoesNotLearnThatAGuardedPageExists() {
        Reply refused = server.send("GET /closed");
        assertThat(refused.status()).isEqualTo(403);
        assertThat(refused.header("Cache-Status")).isNull();
        assertThat(server.send("GET /plain").header("Cache-Status")).isNull();
    }

    @Test
    void theLogNamesEachCookieOnceWithItsSettingAndNoValue(CapturedOutput output) {
        for (int i = 0; i < 3; i++) {
            server.send("GET /cookies", "Cookie: theme=secret; _ga=secret; basket=secret");
        }
        assertThat(linesAbout("cookies", output))
                .hasSize(2)
                .allMatch(line -> line.contains("luminova.page-cache.ignored-cookies") && !line.contains("secret"))
                .anyMatch(line -> line.contains("\"theme\""))
                .anyMatch(line -> line.contains("\"basket\""));
    }

    @Test
    void newNamesDoNotFillTheLog(CapturedOutput output) {
        for (int i = 0; i < 60; i++) {
            server.send("GET /flooded", "Cookie: name" + i + "=a");
        }
        assertThat(linesAbout("flooded", output)).hasSize(30);
    }

    @Test
    void theLogNamesAHeaderOnceItHasKeptVisitorsApart(CapturedOutput output) {
        server.send("GET /agents", "User-Agent: a", "X-Same: a");
        server.send("GET /agents?page=2", "User-Agent: a", "X-Same: a");
        assertThat(linesAbout("agents", output)).isEmpty();
        server.send("GET /agents", "User-Agent: b", "X-Same: a");
        server.send("GET /agents", "User-Agent: c", "X-Same: a");
        assertThat(linesAbout("agents", output))
                .singleElement()
                .asString()
                .contains("\"user-agent\"", "luminova.page-cache.ignored-headers");
    }

    private static List<String> linesAbout(String method, CapturedOutput output) {
        return output.getOut()
                .lines()
                .filter(line -> line.contains("Site#" + method))
                .toList();
    }

    @Test
    void micrometerCountsByRoute() {
        for (int id : new int[] {1, 2, 1, 1, 2}) {
            server.send("GET /counted/" + id);
        }
        server.send("GET /counted/1", "Cookie: token=a");
        MeterRegistry meters = server.bean(MeterRegistry.class);
        assertThat(Stream.of("hit", "miss", "bypass")
                        .map(result -> meters.get("luminova.page.cache.requests")
                                .tags("route", "/counted/(:int)", "result", result)
                                .counter()
                                .count()))
                .containsExactly(3.0, 2.0, 1.0);
    }
}
