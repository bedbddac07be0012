package io.luminova.integration.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.routing.Verb;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.Valid;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import tools.jackson.databind.JsonNode;

/** The document is compared with what the application really answers. */
class ValidationAnswersTest {
    record Note(@Rules("required") String text) {}

    @RestController
    static class Notes {
        @Route(value = "/validate", aliases = "/scoped/validate", methods = Verb.POST)
        void validate(@Validate Note note) {}

        @Route(value = "/valid", methods = Verb.POST)
        void valid(@Valid @RequestBody Note note) {}

        @Route(value = "/constraint", methods = Verb.POST)
        void constraint(@RequestParam(defaultValue = "9") @Rules("max(3)") int n) {}

        @PostMapping("/spring")
        void spring(@Validate Note note) {}
    }

    @RestControllerAdvice
    static class ForValid {
        @ExceptionHandler(MethodArgumentNotValidException.class)
        ResponseEntity<String> invalid() {
            return ResponseEntity.badRequest().body("no");
        }
    }

    @RestControllerAdvice
    static class ForAll {
        @ExceptionHandler(Exception.class)
        ResponseEntity<String> any() {
            return ResponseEntity.badRequest().body("no");
        }
    }

    @RestControllerAdvice(assignableTypes = Scope.class)
    static class ForOthers extends ResponseEntityExceptionHandler {}

    static class Scope {
        @Route(value = "/(scoped|spring)/(:root)", error = true)
        String any(RouteError error) {
            return "no";
        }
    }

    static class ScopeWithStatus {
        @Route(value = "/(:root)", error = true)
        @ResponseStatus(HttpStatus.BAD_REQUEST)
        String any(RouteError error) {
            return "no";
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {ForValid.class, ForAll.class, ForOthers.class, Scope.class, ScopeWithStatus.class})
    void a422AndItsBodyArePromisedOnlyWhereTheyCome(Class<?> answerer) {
        Documents.withSpringdoc().withUserConfiguration(Notes.class, answerer).run(context -> {
            Map<String, JsonNode> operations = Documents.operations(Documents.read(context, "/v3/api-docs"));
            assertThat(operations).hasSize(5);
            operations.forEach((name, operation) -> {
                MockHttpServletResponse real = MockMvcTester.from(context)
                        .post()
                        .uri(name.substring("post ".length()))
                        .contentType(org.springframework.http.MediaType.APPLICATION_JSON)
                        .content("{}")
                        .exchange()
                        .getResponse();
                JsonNode promised = operation.path("responses").path("422");
                assertThat(!promised.isMissingNode()).as(name).isEqualTo(real.getStatus() == 422);
                assertThat(promised.has("content"))
                        .as(name)
                        .isEqualTo("application/problem+json".equals(real.getContentType()));
            });
        });
    }
}
