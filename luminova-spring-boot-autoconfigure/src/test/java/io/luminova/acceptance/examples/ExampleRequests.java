package io.luminova.acceptance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpMethod;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.context.WebApplicationContext;

@TestPropertySource(properties = "spring.thymeleaf.prefix=classpath:/templates/examples/")
abstract class ExampleRequests {
    MockMvcTester mvc;

    @BeforeEach
    void connect(@Autowired WebApplicationContext context) {
        mvc = MockMvcTester.from(context);
    }

    /** A request, such as {@code GET /about}, from a visitor who has signed in. */
    MockMvcTester.MockMvcRequestBuilder request(String line) {
        int space = line.indexOf(' ');
        return mvc.method(HttpMethod.valueOf(line.substring(0, space)))
                .uri(line.substring(space + 1))
                .sessionAttr("user", "ada")
                .header("Authorization", "Bearer example");
    }

    void assertAnswer(String line, int status, String text) {
        assertThat(request(line)).hasStatus(status).bodyText().contains(text);
    }
}
