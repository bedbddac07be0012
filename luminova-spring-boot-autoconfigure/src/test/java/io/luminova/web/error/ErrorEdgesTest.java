package io.luminova.web.error;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Verb;
import io.luminova.testing.ServedTwice;
import io.luminova.testing.TestApplication;
import io.luminova.testing.TextView;
import io.luminova.testing.Wire;
import io.luminova.validation.Validate;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.function.ServerResponse;

/** Error handlers that fail themselves, and the rarer parts of the built-in answers. */
@SpringBootTest(
        classes = ErrorEdgesTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            ServedTwice.CONTEXT_PATH,
            ServedTwice.SERVLET_PATH,
            "luminova.validation.rule-sets.note.rules.text=required",
            "luminova.validation.rule-sets.note.messages.text.required=Write <b>something</b>."
        })
@ExtendWith(OutputCaptureExtension.class)
class ErrorEdgesTest extends ServedTwice {
    private static final String JSON = "Content-Type: application/json";

    record Order(List<Integer> counts) {}

    @TestApplication
    @RestController
    static class App {
        @Bean
        View sorry() {
            return new TextView("sorry");
        }

        @Bean
        View broken() {
            return new TextView(null);
        }

        @Bean
        Filter refusing() {
            return (request, response, chain) -> {
                if (((HttpServletRequest) request).getRequestURI().endsWith("/filtered")) {
                    ((HttpServletResponse) response).sendError(403);
                } else {
                    chain.doFilter(request, response);
                }
            };
        }

        @Bean
        static RouteConfigurer scopes() {
            return router -> {
                for (String view : List.of("sorry", "broken")) {
                    router.onError(
                            "/" + view + "/(:root)",
                            (request, error) ->
                                    ServerResponse.status(error.status()).render(view));
                }
                router.onError("/page/(:root)", "page");
                router.onError("/slow/((?:.*a){12}b)", "page");
            };
        }

        @Route("/api/typed")
        String typed() {
            ErrorResponseException conflict = new ErrorResponseException(HttpStatus.CONFLICT);
            conflict.setType(URI.create("urn:shop:sold-out"));
            conflict.getBody().setProperty("left", 0);
            conflict.getBody().setProperty("status", "overwritten");
            throw conflict;
        }

        @Route(value = "/api/orders", methods = Verb.POST)
        String order(@RequestBody Order order) {
            return "ordered";
        }

        @Route(value = "/page/notes", methods = Verb.POST)
        String note(@Validate("note") Map<String, Object> note) {
            return "noted";
        }
    }

    @Test
    void aViewAnswersForAFilterToo() throws Exception {
        expect("GET /sorry/missing", "404 sorry");
        assertThat(real("GET /sorry/filtered").summary()).isEqualTo("403 sorry");
    }

    @Test
    void anErrorViewThatFailsEndsInAPlain500AndBothFailuresAreLogged(CapturedOutput log) {
        assertThat(real("GET /broken/missing").summary()).isEqualTo("500 500 Internal Server Error");
        assertThat(log).contains("The view has no text", "It was handling this error with status 404");
    }

    @Test
    void aProblemKeepsItsTypeAndPropertiesButNotAStatusOfItsOwn() {
        assertThat(real("GET /api/typed").body())
                .contains("\"type\":\"urn:shop:sold-out\"", "\"left\":0", "\"status\":409")
                .doesNotContain("overwritten");
    }

    @Test
    void aValueOfTheWrongKindIsNamedByItsPath() {
        assertThat(realWithBody("POST /api/orders", "{\"counts\":[1,{}]}", JSON).summary())
                .startsWith("400")
                .contains("wrong kind of value for counts[1] at line 1");
        assertThat(realWithBody("POST /api/orders", "[]", JSON).body()).contains("wrong kind of value at line 1");
    }

    @Test
    void thePageListsViolationsAsText() {
        Wire.Reply reply = realWithBody("POST /page/notes", "{}", JSON);
        assertThat(reply.status()).isEqualTo(422);
        assertThat(reply.body()).contains("<li>Write &lt;b&gt;something&lt;/b&gt;.</li>");
    }

    @Test
    void aPathThatExhaustsTheBudgetOfAScopeIsRefused() {
        assertThat(real("GET /slow/" + "a".repeat(200)).summary())
                .startsWith("400")
                .contains(PathTooComplexException.DETAIL);
    }
}
