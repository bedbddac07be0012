package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Wire;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(
        classes = LiveApplication.class,
        properties = "luminova.page-cache.enabled=true",
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class PrecognitionTest {
    private static final String LIVE = "Precognition: true";
    private static final String JSON = "Content-Type: application/json";
    private static final String VALID = "{\"email\": \"a@example.com\", \"firstName\": \"Ada\"}";

    @Autowired
    private AtomicInteger runs;

    private Wire wire;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        wire = new Wire(port);
        runs.set(0);
    }

    /** The status, and the fields with errors. */
    private String ask(String path, String body, String... more) {
        Wire.Reply reply = wire.sendBody(
                "POST " + path,
                body.replace('\'', '"'),
                Stream.concat(Stream.of(LIVE, JSON), Stream.of(more)).toArray(String[]::new));
        assertThat(reply.headers().get("Precognition")).containsExactly("true");
        assertThat(reply.header("Precognition-Success")).isEqualTo(reply.status() == 204 ? "true" : null);
        assertThat(runs).hasValue(0);
        return reply.status() != 422
                ? String.valueOf(reply.status())
                : "422 "
                        + String.join(
                                " ",
                                JsonMapper.shared()
                                        .readTree(reply.body())
                                        .get("errors")
                                        .propertyNames());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /signup | {'email': 'a@example.com', 'firstName': 'Ada'} | 204
            /signup | {'items': [{'sku': 'a b'}]}                    | 422 email firstName items.0.sku
            /signup | {                                              | 400
            /plain  | {'text': 'a'}                                  | 204
            /plain  | {}                                             | 422 text
            /two    | {'text': 'abc', 'sku': 'a'}                    | 204
            /two    | {'text': 'abc'}                                | 422 sku
            """)
    void inputIsJudgedAndTheHandlerDoesNotRun(String path, String body, String answer) {
        assertThat(ask(path, body)).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            email                | 422 email
            first_name           | 422 firstName
            email, items.*.sku   | 422 email items.1.sku
            items[1].count       | 422 items.1.count
            items.0.sku,items.*  | 204
            *.sku                | 204
            """)
    void errorsAreLimitedToTheFieldsThatAreAskedAbout(String only, String answer) {
        assertThat(ask("/signup", "{'items': [{'sku': 'a'}, {'count': 'x'}]}", "Precognition-Validate-Only: " + only))
                .isEqualTo(answer);
    }

    @Test
    void aFieldPastTheLimitOnViolationsIsNotCalledValid() {
        String items = "{'items': [" + "{},".repeat(150) + "{}]}";

        assertThat(ask("/signup", items, "Precognition-Validate-Only: items.140.sku"))
                .startsWith("422");
    }

    @Test
    void aFailureHasLaravelsFormForAFormAndAMultipartBodyToo() {
        Wire.Reply form = wire.sendBody(
                "POST /signup",
                "email=ada",
                LIVE,
                "Content-Type: application/x-www-form-urlencoded",
                "Accept: text/html");
        Wire.Reply parts = wire.sendBody(
                "POST /signup",
                "--e\r\nContent-Disposition: form-data; name=\"photo\"; filename=\"a.txt\"\r\n\r\n" + "x".repeat(2000)
                        + "\r\n--e--\r\n",
                LIVE,
                "Content-Type: multipart/form-data; boundary=e",
                "Precognition-Validate-Only: photo");

        assertThat(form.header("Content-Type")).startsWith("application/json");
        assertThat(form.summary())
                .startsWith("422 {\"message\":\"The email field must be a valid email address. (and 1 more error)\"");
        assertThat(parts.summary()).startsWith("422").contains("\"errors\":{\"photo\":[");
    }

    @ParameterizedTest
    @CsvSource({"X-Guard: false,403", "X-Gate: closed,401", "X-Gate: broken,500"})
    void aRefusalIsMarkedToo(String header, String status) {
        assertThat(ask("/signup", VALID, header)).isEqualTo(status);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/other", "/spring", "/lambda", "/function"})
    void anyOtherHandlerRefusesSuchARequest(String path) {
        assertThat(ask(path, "{'text': 'abc'}")).isEqualTo("400");
    }

    @Test
    void anOrdinaryRequestRunsAndOnlyALiveRouteVaries() {
        Wire.Reply live = wire.sendBody("POST /signup", VALID, JSON);

        assertThat(live.summary()).isEqualTo("200 1");
        assertThat(live.header("Precognition")).isNull();
        assertThat(live.headers().getVary()).contains("Precognition");
        assertThat(wire.sendBody("POST /signup", "{}", JSON).headers().getVary())
                .contains("Precognition");
        assertThat(wire.send("POST /spring").headers().getVary()).doesNotContain("Precognition");
    }

    @ParameterizedTest
    @ValueSource(strings = {"X-Gate: open", "X-Gate: closed"})
    void aScriptOfAnotherOriginCanReadTheHeaders(String gate) {
        Wire.Reply reply = wire.sendBody("POST /signup", VALID, LIVE, JSON, gate, "Origin: https://app.example");

        assertThat(reply.headers().getValuesAsList("Access-Control-Expose-Headers"))
                .containsExactlyInAnyOrder("X-Own", "Precognition", "Precognition-Success");
    }

    @Test
    void noPageIsEvictedAndNoneAnswersInPlaceOfTheValidation() {
        assertThat(wire.send("GET /signup").header("Cache-Status")).endsWith("stored");
        assertThat(wire.send("GET /search?text=abc").header("Cache-Status")).endsWith("stored");
        runs.set(0);

        assertThat(ask("/signup", VALID)).isEqualTo("204");
        assertThat(wire.send("GET /search?text=abc", LIVE).status()).isEqualTo(204);
        assertThat(wire.send("GET /signup", LIVE).status()).isEqualTo(400);
        assertThat(wire.send("GET /signup").header("Cache-Status")).endsWith("hit");
        assertThat(wire.send("GET /search?text=abc").header("Cache-Status")).endsWith("hit");
        assertThat(runs).hasValue(0);
    }
}
