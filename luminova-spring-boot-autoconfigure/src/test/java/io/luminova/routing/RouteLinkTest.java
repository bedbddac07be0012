package io.luminova.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.testing.RunningServer;
import io.luminova.testing.ServedTwice;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.ServerResponse;

@ExtendWith(OutputCaptureExtension.class)
class RouteLinkTest {
    @RestController
    static class Orders {
        @Route(value = "/orders/(:int)", name = "order")
        String show(int id) {
            return "order " + id;
        }

        @Route("/latest")
        String latest(Routes routes) {
            return routes.link("order")
                    .with("id", 7)
                    .query("page", 2)
                    .absolute()
                    .toString();
        }

        @Route(value = "/tags/{tag}", aliases = "/tags", name = "tag")
        String tag(String tag, @RequestParam(required = false) String q) {
            return tag + "|" + q;
        }

        @Route(value = "/files/{path:(:root)}", name = "file")
        void file() {}

        @Route(value = "/app/inner", name = "inner")
        String inner() {
            return "inner";
        }

        @Route(value = "/early", name = "early")
        String early() {
            return "early";
        }
    }

    @Controller
    static class Views {
        final Routes routes;

        Views(Routes routes) {
            this.routes = routes;
        }

        @Route("/go/route")
        String toOrder() {
            return "redirect:" + routes.link("order").with("id", 7).path();
        }

        @GetMapping("/go/spring")
        ModelAndView spring() {
            return new ModelAndView("redirect:" + routes.path("order", 7) + "?from=spring");
        }

        @Route("/go/written")
        String written() {
            return "redirect:/app" + routes.path("order", 7);
        }

        @Route("/go/inner")
        String inner() {
            return "redirect:" + routes.path("inner");
        }

        @Route("/go/literal")
        String literal() {
            return "redirect:/orders/7";
        }

        @Route("/go/async")
        CompletableFuture<String> async() {
            return CompletableFuture.supplyAsync(() -> "redirect:" + routes.path("early"));
        }

        @Route("/go/forward")
        String forward() {
            return "forward:" + routes.path("order", 7);
        }

        @Route(value = "/go/error", error = true)
        String error() {
            return "redirect:" + routes.path("order", 7);
        }

        @GetMapping("/go/advice")
        void fail() {
            throw new IllegalStateException();
        }

        @ExceptionHandler(IllegalStateException.class)
        String advice() {
            return "redirect:" + routes.path("order", 7);
        }

        @Bean
        RouteConfigurer lambdas() {
            return router -> {
                router.get("/go/lambda", request -> ServerResponse.ok().render("redirect:" + routes.path("order", 7)));
                router.middleware(
                        "GET",
                        "/go/guard",
                        request -> ServerResponse.ok().render("redirect:" + routes.path("order", 7)));
            };
        }
    }

    private static RunningServer server;
    private static Routes routes;

    @BeforeAll
    static void start() {
        server = RunningServer.start(
                RunningServer.application(Orders.class, Views.class),
                ServedTwice.CONTEXT_PATH,
                ServedTwice.SERVLET_PATH);
        routes = server.context().getBean(Routes.class);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void anAbsoluteLinkStartsAsTheRequestDid() {
        assertThat(server.send("GET /shop/app/latest").body()).isEqualTo("http://localhost/shop/app/orders/7?page=2");
    }

    @Test
    void outsideARequestTheOriginIsGiven() {
        RouteLink order = routes.link("order").with("1", 7);
        assertThat(order.absolute("https://shop.example/").fragment("a b").toUri())
                .hasToString("https://shop.example/shop/app/orders/7#a%20b");
        assertThat(order).hasToString("/shop/app/orders/7");
        assertThatIllegalStateException().isThrownBy(order::absolute).withMessageContaining("absolute(origin)");
        assertThatIllegalArgumentException().isThrownBy(() -> order.absolute("shop.example"));
    }

    @Test
    void absentValuesAreLeftOutAndListsRepeat() {
        assertThat(routes.link("tag")
                        .with("tag", Optional.empty())
                        .query("a", null)
                        .query("b", List.of(1, 2))
                        .query("b", new int[] {3}))
                .hasToString("/shop/app/tags?b=1&b=2&b=3");
        assertThat(routes.link("file").with("path", "a/b c")).hasToString("/shop/app/files/a/b%20c");
    }

    @Test
    void everyLinkThatIsMadeDeliversItsValues() {
        Random random = new Random(16);
        int[] alphabet = "ab./\\%;?#&=+ :{}[]|\"<é😀\n\0\u007f".codePoints().toArray();
        int made = 0;
        for (int i = 0; i < 300; i++) {
            int[] picked = random.ints(1 + random.nextInt(3), 0, alphabet.length)
                    .map(index -> alphabet[index])
                    .toArray();
            String value = new String(picked, 0, picked.length);
            String link;
            try {
                link = routes.link("tag").with("tag", value).query("q", value).toString();
            } catch (IllegalArgumentException refused) {
                assertThat(value).matches("(?s)\\.\\.?|.*[/\\\\%\\p{Cntrl}].*");
                continue;
            }
            made++;
            assertThat(server.send("GET " + link).body()).as(link).isEqualTo(value + "|" + value);
        }
        assertThat(made).isGreaterThan(100);
    }

    @Test
    void mistakesNameTheirCause() {
        assertThatThrownBy(() -> routes.link("ordre")).hasMessageContaining("Did you mean \"order\"");
        assertThatThrownBy(routes.link("order").with("page", 2)::toString).hasMessageContaining("no capture \"page\"");
        assertThatThrownBy(routes.link("order")::toString).hasMessageContaining("does not match");
        assertThatThrownBy(routes.link("order").with("id", "x")::path).hasMessageContaining("does not match");
        assertThatThrownBy(routes.link("tag").with("tag", "a/b")::toString).hasMessageContaining("a slash");
    }

    @Test
    void behindSpringSecurityItsFirewallCounts() {
        new WebApplicationContextRunner()
                .withUserConfiguration(RunningServer.Starter.class, Orders.class)
                .withBean("springSecurityFilterChain", Object.class)
                .run(context -> assertThatThrownBy(
                                context.getBean(Routes.class).link("tag").with("tag", "a;b")::toString)
                        .hasMessageContaining("Spring Security"));
    }

    @Test
    void urlStillMakesWhatAServerCanBeToldToTakeAndWarnsOnce(CapturedOutput output) {
        assertThat(routes.url("tag", "a/b")).isEqualTo("/shop/app/tags/a%2Fb");
        assertThat(routes.path("tag", "a/b")).isEqualTo("/tags/a%2Fb");
        assertThat(output.getOut()).containsOnlyOnce("route \"tag\" may lead nowhere");
    }

    @ParameterizedTest
    @CsvSource({
        "route,/shop/app/orders/7",
        "spring,/shop/app/orders/7?from=spring",
        "error,/shop/app/orders/7",
        "advice,/shop/app/orders/7",
        "lambda,/shop/app/orders/7",
        "guard,/shop/app/orders/7",
        "written,/shop/app/orders/7",
        "inner,/shop/app/app/inner",
        "async,/shop/app/early",
        "literal,/shop/orders/7"
    })
    void aRedirectToARoutesPathGetsTheServletPath(String from, String location) {
        assertThat(server.send("GET /shop/app/go/" + from).header("Location").replace("http://localhost", ""))
                .isEqualTo(location);
    }

    @Test
    void soDoesAForward() {
        assertThat(server.send("GET /shop/app/go/forward").summary()).isEqualTo("200 order 7");
    }
}
