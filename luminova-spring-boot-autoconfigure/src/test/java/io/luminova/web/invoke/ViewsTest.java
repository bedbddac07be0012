package io.luminova.web.invoke;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.routing.ViewFolder;
import io.luminova.testing.RunningServer;
import io.luminova.testing.ServedTwice;
import io.luminova.testing.TestApplication;
import io.luminova.testing.TextView;
import jakarta.validation.constraints.Max;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

@SpringBootTest(
        classes = ViewsTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {ServedTwice.CONTEXT_PATH, ServedTwice.SERVLET_PATH, "spring.mvc.hiddenmethod.filter.enabled=true"
        })
class ViewsTest extends ServedTwice {
    @TestApplication
    @ImportAutoConfiguration(org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration.class)
    @Import({Pages.class, Fallback.class})
    static class App {
        @Bean
        RouteConfigurer code() {
            return router -> {
                router.after("GET", "/page", (request, response) -> response.setHeader("X-After", "yes"));
                router.delete("/page", request -> ServerResponse.ok().body("deleted"));
            };
        }

        @Bean
        RouterFunction<ServerResponse> springs() {
            return RouterFunctions.route()
                    .GET("/function", request -> ServerResponse.ok().body("function"))
                    .build();
        }
    }

    @Controller
    @ViewFolder("views")
    @Prefix(exclude = "outside")
    static class Pages {
        @Route("/(:alphabet)")
        String page(String name, Model model) {
            model.addAttribute("text", "<" + name + ">");
            return name;
        }

        @Route("/count/(:int)")
        @ResponseBody
        String count(@Max(5) int count) {
            return "counted " + count;
        }

        @Route(value = "/errors/(:root)", error = true)
        String broken() {
            return "broken";
        }
    }

    @Controller
    @Prefix("/(?!errors).*")
    static class Fallback {
        @Route(value = "/(:root)", error = true)
        @ViewFolder("views")
        String error(RouteError error, Model model) {
            model.addAttribute("text", error.title());
            return "page";
        }
    }

    @Test
    void aViewIsRenderedFromItsFolderAfterTheMiddleware() throws Exception {
        assertThat(expect("GET /page", "200 <p>&lt;page&gt;</p>").header("X-After"))
                .isEqualTo("yes");
    }

    @Test
    void aMissingTemplateOrAnExcludedPathIsA404ForTheScope() throws Exception {
        expect("GET /absent", "404 <p>Not Found</p>", "Accept: application/json");
        expect("GET /outside", "404 <p>Not Found</p>");
    }

    @ParameterizedTest
    @CsvSource({
        "json, */*",
        "js, */*",
        "css, 'text/css,*/*;q=0.1'",
        "xml, application/xml",
        "txt, text/*",
        "js, text/html"
    })
    void anErrorPageIsHtmlWhateverThePathEndsIn(String extension, String accept) throws Exception {
        assertThat(expect("GET /missing." + extension, "404 <p>Not Found</p>", "Accept: " + accept)
                        .header("Content-Type"))
                .isEqualToIgnoringCase("text/html;charset=UTF-8");
    }

    @Test
    void constraintsOnCapturesApply() throws Exception {
        expect("GET /count/5", "200 counted 5");
        expect("GET /count/6", "422 <p>Unprocessable Content</p>");
    }

    @Test
    void anErrorViewThatFailsGivesAPlain500() {
        assertThat(real("GET /errors/x").summary()).isEqualTo("500 500 Internal Server Error");
    }

    @Test
    void routerFunctionsAndTheHiddenMethodFilterKeepWorking() throws Exception {
        expect("GET /function", "200 function");
        assertThat(real("POST /page?_method=DELETE").summary()).isEqualTo("200 deleted");
    }

    @Controller
    @ViewFolder("f")
    static class Instructions {
        @Route("/view")
        String view(@RequestParam String name) {
            return name;
        }

        @Bean
        static ViewResolver echo() {
            return new Echo();
        }

        static class Echo implements ViewResolver, Ordered {
            @Override
            public View resolveViewName(String name, Locale locale) {
                return new TextView(name);
            }

            @Override
            public int getOrder() {
                return HIGHEST_PRECEDENCE;
            }
        }
    }

    @Test
    void aNameThatIsAnInstructionGetsNoFolder() {
        try (RunningServer echoing = RunningServer.start(Instructions.class)) {
            assertThat(echoing.send("GET /view?name=refresh:htmx").summary()).isEqualTo("200 refresh:htmx");
            assertThat(echoing.send("GET /view?name=page::row").summary()).isEqualTo("200 f/page::row");
        }
    }
}
